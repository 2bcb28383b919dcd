// Where the person is lives in the address's fragment, so that Back, a reload and a copied link all return there.
import { useLayoutEffect, useRef } from "preact/hooks";

/** What is empty, false or zero is left out. */
export type Address = Record<string, string | number | boolean | null | undefined>;

/** Browsers refuse a page that rewrites its address more than about three times a second. */
const REWRITE_MS = 350;

export function toFragment(address: Address): string {
  const present = Object.entries(address).flatMap(([name, value]) => (value ? [[name, String(value)]] : []));
  // The command line prints a slash as it is.
  return `#${new URLSearchParams(present)}`.replaceAll("%2F", "/");
}

/** Adds no entry to the history, and loads nothing. */
export function rewriteAddress(fragment: string): void {
  if (fragment !== (location.hash || "#")) history.replaceState(null, "", fragment);
}

export function useAddress(address: Address): void {
  const fragment = toFragment(address);
  const rewrittenAt = useRef(-Infinity);
  useLayoutEffect(() => {
    const before = location.hash;
    if (fragment === (before || "#")) return undefined;
    const rewrite = (): void => {
      // The person may have followed a link meanwhile.
      if (location.hash !== before) return;
      rewrittenAt.current = performance.now();
      rewriteAddress(fragment);
    };
    const timer = setTimeout(rewrite, Math.max(0, rewrittenAt.current + REWRITE_MS - performance.now()));
    return () => clearTimeout(timer);
  }, [fragment]);
}

export function useTitle(title: string): void {
  useLayoutEffect(() => {
    document.title = `${title} · showtell`;
  }, [title]);
}
