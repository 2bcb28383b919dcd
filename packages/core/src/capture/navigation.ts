import type { EventOf } from "@showtell/format";
import { every, listen, observeMutations } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";

type Kind = EventOf<"navigation">["kind"];

export interface AddressChange {
  kind: Kind;
  from: string;
  to: string;
}

const POLL_MS = 250;

/** Tells of each real change of address within this document, before the app has rendered for it. */
export function watchAddress(onChange: (change: AddressChange) => void): Stop {
  let address = location.href;

  function check(kind: Kind): void {
    const [from, to] = [address, location.href];
    if (from === to) return;
    address = to;
    const onlyHash = from.split("#")[0] === to.split("#")[0];
    onChange({ kind: onlyHash && kind !== "traverse" ? "hash" : kind, from, to });
  }

  // The Navigation API sees every change with no patch, even from a router that holds its own `pushState`.
  const { navigation } = window as { navigation?: EventTarget & { currentEntry: unknown } };
  if (navigation?.currentEntry) {
    return listen(navigation, "currententrychange", (event) =>
      check((event as Event & { navigationType: Kind | null }).navigationType ?? "replace"),
    );
  }

  let length = history.length;
  function notice(): void {
    check("push");
    length = history.length;
  }

  // A router that saved `pushState` goes round the patch, but renders straight after. Wrapping its own wrapper instead
  // would make SvelteKit warn.
  const rendering = observeMutations(notice);
  rendering.observe(document, { subtree: true, childList: true });
  return stopAll([
    () => rendering.disconnect(),
    patch(History.prototype, "pushState", () => () => check("push")),
    patch(History.prototype, "replaceState", () => () => check("replace")),
    // Following a link to a fragment also fires `popstate`, but makes the history longer.
    // https://developer.mozilla.org/docs/Web/API/Window/popstate_event
    listen(window, "popstate", () => {
      const hasGrown = history.length !== length;
      length = history.length;
      check(hasGrown ? "hash" : "traverse");
    }),
    every(POLL_MS, notice),
  ]);
}

/** How this document was reached. */
export function loadKind(): Kind {
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return entry?.type === "reload" ? "reload" : entry?.type === "back_forward" ? "traverse" : "load";
}
