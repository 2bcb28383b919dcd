// What goes wrong in the page, and what it tells the person, as the events that a recording would have.
import { FREEZE_MS } from "@showtell/analysis";
import type { ObservedEvent } from "@showtell/analysis/replay";
import {
  closestAcross,
  formatMessage,
  isError,
  isVisible,
  KINDS,
  MESSAGES,
  NOT_THE_APP,
  serialize,
  type Reader,
} from "@showtell/core/reading";
import { truncate } from "@showtell/format";

type Draft<Event = ObservedEvent> = Event extends unknown ? Omit<Event, "id" | "t"> : never;
export type Report = (event: Draft) => void;

const MAX_MESSAGE = 8192;
const MAX_TEXT = 300;
const MAX_LOGS = 1000;

function messageOf(args: unknown[], { redactor }: Reader): string {
  const copies = redactor.data(args.slice(0, 20).map((value) => serialize(value, MAX_MESSAGE, truncate)));
  return truncate(formatMessage(copies as unknown[]), MAX_MESSAGE);
}

/** No verdict looks at these. They are for whoever adds a log to the code, and reads the replay's session. */
export function watchLogs(report: Report, reader: () => Reader): void {
  let count = 0;
  for (const level of ["debug", "log", "info", "warn"] as const) {
    const original = console[level];
    console[level] = (...args) => {
      if (count++ < MAX_LOGS) report({ type: "console", level, message: messageOf(args, reader()) });
      original(...args);
    };
  }
}

export function watchTrouble(report: Report, reader: () => Reader): void {
  function reportError(origin: "console" | "uncaught" | "rejection", args: unknown[], site?: Error): void {
    const message = messageOf(args, reader());
    report({
      type: "console_error",
      origin,
      message,
      stack: String((args.find(isError) ?? site)?.stack ?? ""),
    });
  }

  addEventListener("error", ({ error, message }) => {
    if (message === undefined) return;
    reportError(
      "uncaught",
      isError(error) ? [error] : error && typeof error === "object" ? ["Threw", error] : [message],
    );
  });
  addEventListener("unhandledrejection", ({ reason }) =>
    reportError("rejection", isError(reason) ? [reason] : ["Rejected with", reason]),
  );
  const { error, assert } = console;
  console.error = (...args) => {
    reportError("console", args, new Error());
    error(...args);
  };
  console.assert = (holds, ...args) => {
    if (!holds) reportError("console", ["Assertion failed", ...args], new Error());
    assert(holds, ...args);
  };
  addEventListener("securitypolicyviolation", ({ effectiveDirective, blockedURI, disposition }) =>
    report({
      type: "csp_violation",
      directive: effectiveDirective,
      blocked: blockedURI,
      enforced: disposition !== "report",
    }),
  );
  if (!PerformanceObserver.supportedEntryTypes.includes("longtask")) return;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      if (duration >= FREEZE_MS) report({ type: "long_task", duration_ms: Math.round(duration) });
  }).observe({ type: "longtask" });
}

/** Returns a function that reports a changed address and any new messages on the page. */
export function watchNews(report: Report, reader: () => Reader): () => void {
  let address = location.href;
  let shown = new Map<Element, string>();
  report({ type: "navigation", kind: "load", from: address, to: address });
  addEventListener(
    "invalid",
    () => report({ type: "page_message", kind: "validation", text: "The value is not valid" }),
    true,
  );

  return () => {
    if (location.href !== address)
      report({ type: "navigation", kind: "push", from: address, to: location.href });
    address = location.href;
    const before = shown;
    shown = new Map();
    for (const element of document.querySelectorAll(MESSAGES)) {
      if (!isVisible(element) || closestAcross(element, NOT_THE_APP)) continue;
      const text = reader().inspector.textOf(element, MAX_TEXT);
      const [kind] = KINDS.find(([, selector]) => element.matches(selector))!;
      // What holds other messages, as a list of toasts does, changes whenever one of them goes.
      if (kind !== "dialog" && element.querySelector(MESSAGES)) continue;
      shown.set(element, text);
      const isNews = kind === "dialog" ? !before.get(element) : text !== before.get(element);
      if (text && isNews) report({ type: "page_message", kind, text });
    }
  };
}
