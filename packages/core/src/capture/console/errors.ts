import { formatStack, parseStack, truncate, type EventOf, type RawFrame } from "@showtell/format";
import { noteCut, type Changes } from "../../context/context";
import { mapStack } from "../../inspect/source/call-site";
import { attempt, orUndefined } from "../../platform/guard";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { formatMessage } from "./message";
import { describeError, isError, serialize, type Cut } from "./serialize";

type ErrorRecord = EventOf<"console_error">;

interface Failure {
  origin: ErrorRecord["origin"];
  args: unknown[];
  error?: Error;
  /** Where it happened, for when there is no error or it has no stack. */
  fallback?: () => Promise<RawFrame[]>;
  t?: number;
}

const MAX_ARGUMENTS = 20;
const MAX_CAUSES = 5;

/** Uncaught errors and unhandled rejections. */
export function captureErrors(context: CaptureContext): Stop {
  function onEvent(event: Event, t?: number): void {
    if (event.type === "unhandledrejection") {
      const { reason } = event as PromiseRejectionEvent;
      const error = isError(reason) ? reason : undefined;
      emitError(context, {
        origin: "rejection",
        t,
        error,
        args: error ? [error] : ["Rejected with", reason],
      });
    } else if ("message" in event) {
      const { error, message, filename: url, lineno: line, colno: column } = event as ErrorEvent;
      emitError(context, {
        origin: "uncaught",
        t,
        error: isError(error) ? error : undefined,
        args: isError(error) ? [error] : error && typeof error === "object" ? ["Threw", error] : [message],
        fallback: async () => (url && line ? [{ function: null, url, line, column: column || 1 }] : []),
      });
    }
  }

  for (const event of context.early?.errors ?? []) onEvent(event, context.clock.at(event.timeStamp));
  return context.page.eachWindow((view) =>
    stopAll(["error", "unhandledrejection"].map((type) => listen(view, type, onEvent, { capture: false }))),
  );
}

/** Arguments are redacted before they are joined, while their keys still say what they are. */
export function describeLog(
  { redactor, settings, noteOmission }: CaptureContext,
  args: unknown[],
): { message: string; args?: unknown[] } {
  const size = settings.limits.argumentSize;
  const cut: Cut = (text, max) => {
    noteCut(noteOmission, settings.limits);
    return redactor.excerpt(text, max);
  };
  const copies = args.slice(0, MAX_ARGUMENTS).map((value) => serialize(value, size, cut));
  const safe = redactor.data(copies) as unknown[];
  const isStructured = safe.some((value) => typeof value === "object" && value !== null);
  return { message: truncate(formatMessage(safe), size), args: isStructured ? safe : undefined };
}

export function emitError(context: CaptureContext, { origin, args, error, fallback, t }: Failure): void {
  const emitted = context.emit({ type: "console_error", t, origin, message: "", stack: null });
  if (!emitted) return;
  const stack = stackOf(error);
  const { sanitizeError } = context.settings.options;
  // If the host's rewriting fails, the text that it meant to hide is left out.
  const sanitize = (text: string): string =>
    sanitizeError
      ? (attempt(() => String(sanitizeError(text, stack ?? null))) ?? "[sanitizeError failed]")
      : text;

  const log = describeLog(context, args);
  emitted.update({ message: sanitize(log.message), args: sanitizeError ? undefined : log.args });

  const causes = causesOf(error).map((cause) => ({
    message: sanitize(describeLog(context, [cause]).message),
    frames: parseStack(stackOf(cause)),
  }));

  async function locate(): Promise<Changes<ErrorRecord>> {
    const ownFrames = parseStack(stack);
    const site = await mapStack(ownFrames.length ? ownFrames : ((await fallback?.()) ?? []));
    const located = causes.map(async ({ message, frames }) => {
      const cause = await mapStack(frames);
      return cause.source ? { message, source: cause.source } : { message, frames: cause.frames };
    });
    return {
      ...site,
      stack: formatStack(site.frames ?? []),
      causes: causes.length ? await Promise.all(located) : undefined,
    };
  }

  emitted.update(locate());
  context.steps.refresh();
}

/**
 * Without the message that V8 puts first, which could hold lines that look like frames.
 * https://v8.dev/docs/stack-trace-api
 */
function stackOf(error: unknown): string | undefined {
  const stack: unknown = isError(error) && orUndefined(() => error.stack);
  if (typeof stack !== "string") return undefined;
  const heading = orUndefined(() => describeError(error as Error)) ?? "";
  return stack.startsWith(heading) ? stack.slice(heading.length).replace(/^\n/, "") : stack;
}

function causesOf(error: Error | undefined): unknown[] {
  const causes: unknown[] = [];
  for (let current: unknown = error; isError(current) && causes.length < MAX_CAUSES;) {
    current = Object.getOwnPropertyDescriptor(current, "cause")?.value;
    if (current === undefined || current === error || causes.includes(current)) break;
    causes.push(current);
  }
  return causes;
}
