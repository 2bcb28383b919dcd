import { framesOfCall, locateCall } from "../../inspect/source/call-site";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { describeLog, emitError } from "./errors";
import { isError } from "./serialize";

const LEVELS = ["debug", "log", "info", "warn", "trace"] as const;

export function captureConsole(context: CaptureContext): Stop {
  function onError(args: unknown[], site: Error): void {
    emitError(context, {
      origin: "console",
      args,
      error: args.find(isError),
      fallback: () => framesOfCall(site),
    });
  }

  function onLog(level: (typeof LEVELS)[number], args: unknown[], site: Error): void {
    // Emitted first, so that a line which the rate limit drops costs no serialising.
    const line = context.emit({ type: "console", level, message: "" });
    line?.update(describeLog(context, args));
    line?.lookUp(() => locateCall(site));
  }

  return context.page.eachWindow(({ console }) =>
    stopAll([
      ...LEVELS.map((level) => patch(console, level, ({ args, site }) => onLog(level, args, site))),
      patch(console, "table", ({ args, site }) => onLog("log", args.slice(0, 1), site)),
      patch(console, "dir", ({ args, site }) => onLog("log", args.slice(0, 1), site)),
      patch(console, "error", ({ args, site }) => onError(args, site)),
      patch(console, "assert", ({ args: [holds, ...rest], site }) => {
        if (!holds) onError(["Assertion failed", ...rest], site);
      }),
    ]),
  );
}
