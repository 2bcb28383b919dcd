import type { EventOf } from "@showtell/format";
import { vueApps } from "../inspect/frameworks";
import { every, listen, observeMutations } from "../platform/native";
import { currentSite, patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";

type Kind = EventOf<"navigation">["kind"];

export interface AddressChange {
  kind: Kind;
  from: string;
  to: string;
  /** Holds the app's call that led to it, if there was one. */
  site: Error;
}

type Router = Record<"push" | "replace", (to: unknown) => unknown>;

const POLL_MS = 250;
const ROUTING_MS = 2000;

/** Tells of each real change of address within this document, before the app has rendered for it. */
export function watchAddress(onChange: (change: AddressChange) => void, dev: boolean): Stop {
  let asked: { site: Error; at: number } | undefined;
  const stops = (dev ? vueRouters() : []).flatMap((router) =>
    (["push", "replace"] as const).map((name) =>
      patch(router, name, ({ site }) => {
        asked = { site, at: performance.now() };
      }),
    ),
  );
  const stop = watchHistory((change) => {
    const isAsked = asked && change.kind !== "traverse" && performance.now() - asked.at < ROUTING_MS;
    onChange({ ...change, site: isAsked ? asked!.site : currentSite() });
    asked = undefined;
  });
  return stopAll([stop, ...stops]);
}

/** Vue's router changes the address some promises after it was asked to, when the caller has left the stack. */
function vueRouters(): Router[] {
  return vueApps().flatMap((app) => (app.config.globalProperties.$router as Router | undefined) ?? []);
}

function watchHistory(onChange: (change: Omit<AddressChange, "site">) => void): Stop {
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
