import type { Redactor } from "@showtell/analysis/redact/redactor";
import type { CaptureContext } from "../../capture/context";
import { valueOf } from "../../privacy/guard-fields";
import type { Root } from "../../tools/dom";

export const MAX_CHARACTERS = 5000;
const MAX_REMEMBERED = 20_000;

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
  { privacy, redactor }: Pick<CaptureContext, "privacy" | "redactor">,
): boolean {
  const value = valueOf(field).slice(0, MAX_CHARACTERS);
  return value !== "" && (privacy.isMasked(field) || holdsSecret(value, redactor));
}

/** Finds the text nodes that the redactor would change. This runs before a gesture, so it judges each text once. */
export function createSecretFinder(redactor: Redactor): (root: Root) => Text[] {
  const verdicts = new Map<string, boolean>();

  function isSecret(text: string): boolean {
    if (verdicts.size > MAX_REMEMBERED) verdicts.clear();
    if (!verdicts.has(text)) verdicts.set(text, holdsSecret(text, redactor));
    // A value may have been typed since the verdict.
    return verdicts.get(text)! || redactor.secrets.redact(text) !== text;
  }

  return (root) => {
    const found: Text[] = [];
    const walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    for (let node; (node = walker.nextNode() as Text | null);) {
      if (node.data.trim() && isSecret(passageOf(node))) found.push(node);
    }
    return found;
  };
}
