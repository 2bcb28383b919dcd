import type { Focus } from "@showtell/analysis";
import type { Box } from "@showtell/format";
import type { Inspection } from "../inspect/inspector";
import { currentRoute } from "../platform/dom";
import type { Clock } from "./clock";

/** What a remark is about. */
export interface Subject {
  targets: Inspection[];
  selection?: string;
  /** In the top viewport's CSS pixels, as are the point and the strokes. */
  region?: Box;
  /** Where the first target was pressed, if that is a canvas. */
  point?: { x: number; y: number };
  strokes?: [x: number, y: number][][];
}

/** Describing an element costs, and most of those that the pointer passes are never spoken of. */
export type LazySubject = () => Subject | undefined;

/** What the person has lately used, picked or rested the pointer on. */
export interface Attention {
  history: Focus<LazySubject>[];
  begin(kind: Focus<unknown>["kind"], key: unknown, subject: LazySubject): void;
  end(kind: "pointing" | "dwell"): void;
  /** Says that the latest action is still going on, as typing does. */
  prolong(): void;
}

const MAX_HISTORY = 60;

export function createAttention(clock: Clock): Attention {
  const history: Attention["history"] = [];

  function end(kind: Focus<unknown>["kind"]): void {
    for (const focus of history)
      if (focus.kind === kind && focus.until === Infinity) focus.until = clock.now();
  }

  return {
    history,
    end,
    begin(kind, key, subject) {
      end(kind);
      const t = clock.now();
      history.push({
        kind,
        key,
        subject,
        t,
        address: currentRoute(),
        until: kind === "action" ? t : Infinity,
      });
      // Dwells go first: nothing can refer back to one.
      if (history.length > MAX_HISTORY) {
        const stale = history.findIndex((focus, index) => focus.kind === "dwell" && index < MAX_HISTORY / 2);
        history.splice(Math.max(0, stale), 1);
      }
    },
    prolong() {
      const latest = history.findLast((focus) => focus.kind === "action");
      if (latest) latest.until = clock.now();
    },
  };
}
