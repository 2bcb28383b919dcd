import { isContainer } from "@showtell/analysis/values";
import { finish } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { readState } from "./read";
import { createValueRedactor } from "./redact";

/** A number for each value in the app's state and its place, by which two replays can tell that they hold the same. */
export function digestState(context: BaseContext): number[] {
  const redact = createValueRedactor(context.redactor);
  const digest: number[] = [];
  function add(value: unknown, place: string): void {
    if (!isContainer(value)) digest.push(hash(`${place}=${value}`));
    else for (const [key, inner] of Object.entries(value)) add(inner, `${place}.${key}`);
  }
  for (const holder of finish(readState(context)).values()) {
    const { kind, owner, path } = redact.place(holder, holder.name ? [holder.name] : []);
    // Redacted first, since a short secret could be guessed from its number.
    add(redact.whole(holder), `${kind} ${owner} ${path}`);
  }
  return digest;
}

/** FNV-1a. */
function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return sum >>> 0;
}
