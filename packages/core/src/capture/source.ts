import type { EventOf } from "@showtell/format";
import type { PageContext } from "../context/context";
import type { EarlySignals } from "../platform/early-errors";
import type { Stop } from "../platform/stop";
import type { Steps } from "./steps";

export interface CaptureContext extends PageContext {
  steps: Steps;
  /** Present when this page load continues a recording. */
  early?: EarlySignals;
  /** Set while the steps' changes are read. */
  onSocket?(kind: EventOf<"socket">["kind"]): void;
}

/** Starts to record one kind of signal, and returns what stops it. */
export type CaptureSource = (context: CaptureContext) => Stop;
