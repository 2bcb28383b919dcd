import type { Work } from "@showtell/redact";
import { createLineMemory } from "../inspect/line-memory";
import { readLines } from "../inspect/outline";
import { currentRoute, isElement, targetOf } from "../platform/dom";
import { listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { StateFollower } from "../state/follow";
import type { State } from "../state/read";
import type { CaptureContext } from "./source";
import type { Page } from "../inspect/text-changes";

/** The app at one moment. */
export interface Reading extends Page {
  state?: State;
}

/** Reads the page's text and the app's state. After the first time, it reads only what has changed. */
interface AppReader {
  read(): Work<Reading>;
  stop: Stop;
}

/** With more changes than this, reading everything is quicker than following each. */
const MAX_RECORDS = 2000;
/** After these an element can show something else, with no mutation. */
const RESTYLINGS = ["load", "toggle", "transitionend", "animationend"];

export function createAppReader(context: CaptureContext, follower?: StateFollower): AppReader {
  const { page, changes, privacy } = context;
  const memory = createLineMemory();
  /** Undefined when everything is to be read. */
  let records: MutationRecord[] | undefined;
  let restyled = new Set<Element>();

  function onRestyling(event: Event): void {
    const { propertyName = "display" } = event as TransitionEvent;
    const target = /^(?:display|visibility)$/.test(propertyName) && targetOf(event);
    if (target && restyled.size < MAX_RECORDS) restyled.add(target);
  }

  return {
    *read() {
      const body = document.body ?? document.documentElement;
      memory.renew(records ?? [], records ? restyled : [body]);
      const added = records?.flatMap(({ addedNodes }) => [...addedNodes].filter((node) => node.isConnected));
      [records, restyled] = [[], new Set()];
      const { lines } = yield* readLines(body, privacy, { memory });
      const state = follower && (yield* follower.read(added?.filter(isElement)));
      return { address: currentRoute(), lines, state };
    },
    stop: stopAll([
      () => follower?.stop(),
      changes.onMutations((more) => {
        if (records && records.length + more.length <= MAX_RECORDS) records.push(...more);
        else records = undefined;
      }),
      listen(window, "resize", () => (records = undefined)),
      page.eachRoot((root) => stopAll(RESTYLINGS.map((type) => listen(root, type, onRestyling)))),
    ]),
  };
}
