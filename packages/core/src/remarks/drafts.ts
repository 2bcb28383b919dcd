import type { ElementInfo } from "@showtell/format";
import type { Subject } from "../context/attention";
import type { Inspection } from "../inspect/inspector";
import type { Journal } from "../journal/journal";
import { attempt, fault } from "../platform/guard";
import { within } from "../platform/native";
import type { Stop } from "../platform/stop";

/** Sees to it that words which are still being typed are not lost. */
export interface Drafts {
  /** Keeps a copy of a note while it is typed, so that a crash leaves it as a remark. Empty text takes the copy away. */
  beginDraft(): (text: string, subject?: Subject) => void;
  /** Tells whoever holds half-typed words to add them now, because recording is about to halt. */
  onInterrupt(listener: () => void): Stop;
  /** If that adds a note, resolves once it has its details and `more` is done, or they have had their time. */
  interrupt(more?: () => unknown): Promise<unknown>;
  noteAdded(details: Promise<void>): void;
  /** With its source line, if that was found during the typing: a page that is going cannot wait for it. */
  describe(target: Inspection): ElementInfo;
}

const DETAILS_WAIT_MS = 1000;

export function createDrafts(
  journal: Journal,
  store: (id: number, text: string, elements: ElementInfo[], subject?: Subject) => void,
): Drafts {
  const listeners = new Set<() => void>();
  const linked = new WeakMap<Inspection, ElementInfo>();
  let latestDetails: Promise<void> | undefined;

  const describe = (target: Inspection): ElementInfo => linked.get(target) ?? target.info;

  function link(target: Inspection): void {
    if (linked.has(target)) return;
    linked.set(target, target.info);
    target.linked().then((info) => linked.set(target, info), fault);
  }

  return {
    describe,
    noteAdded: (details) => void (latestDetails = details),
    beginDraft() {
      let id: number | undefined;
      return (text, subject) => {
        const targets = subject?.targets ?? [];
        targets.forEach(link);
        if (text.trim()) store((id ??= journal.edit.takeId()), text.trim(), targets.map(describe), subject);
        else if (id) journal.put("remark", id, null);
      };
    },
    onInterrupt(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    async interrupt(more) {
      latestDetails = undefined;
      for (const listener of [...listeners]) attempt(listener);
      return latestDetails && within(DETAILS_WAIT_MS, Promise.all([latestDetails, more?.()])).catch(fault);
    },
  };
}
