import type { Redactor } from "@showtell/redact";
import type { PageContext } from "../context/context";
import { valueOf } from "../privacy/private-elements";

export const MAX_CHARACTERS = 5000;

/** A node's text with its neighbours', since frameworks render `token: {value}` as two nodes. */
export function passageOf(node: Text): string {
  const [before, after] = [node.previousSibling, node.nextSibling].map((other) =>
    other?.nodeType === Node.TEXT_NODE ? other.nodeValue! : "",
  );
  return before!.slice(-100) + node.data.slice(0, MAX_CHARACTERS) + after!.slice(0, 100);
}

export function holdsSecret(text: string, redactor: Redactor): boolean {
  return redactor.text(text) !== text.toWellFormed();
}

export function showsSecretValue(
  field: Element,
  { privacy, redactor }: Pick<PageContext, "privacy" | "redactor">,
): boolean {
  const value = valueOf(field).slice(0, MAX_CHARACTERS);
  return value !== "" && (privacy.isMasked(field) || holdsSecret(value, redactor));
}
