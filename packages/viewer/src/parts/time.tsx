/** @jsxImportSource preact */
import type { VNode } from "preact";

export function Time({ at }: { at: string }): VNode {
  const text = new Date(at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return <time dateTime={at}>{text}</time>;
}
