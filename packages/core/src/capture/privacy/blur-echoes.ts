import { createKnownSecrets } from "@showtell/redact";
import type { PageChanges } from "../../context/page-changes";
import type { Stop } from "../../platform/stop";

interface Echoes {
  /** Says what a secret field holds. */
  remember(value: string): void;
  stop: Stop;
}

/** A shorter value is too likely to be an ordinary word or number on the page. */
const MIN_LENGTH = 6;

/** Has text blurred in which the app repeats a secret, as in a toast. Mutations are heard before the browser paints them. */
export function blurEchoes(changes: PageChanges, blur: (element: Element) => void): Echoes {
  const secrets = createKnownSecrets();
  const holdsSecret = ({ textContent: text }: Node): boolean =>
    Boolean(text) && secrets.redact(text!) !== text;

  /** Blurs the innermost elements that hold it whole. */
  function check(node: Node): void {
    if (!holdsSecret(node)) return;
    const parts = [...node.childNodes].filter(holdsSecret);
    const holder = node.nodeType === Node.ELEMENT_NODE ? (node as Element) : node.parentElement;
    if (parts.length) parts.forEach(check);
    else if (holder) blur(holder);
  }

  return {
    remember(value) {
      if (value.length >= MIN_LENGTH) secrets.remember(value, false);
    },
    stop: changes.onMutations((records) => {
      if (!secrets.revision()) return;
      for (const { type, target, addedNodes } of records) {
        if (type === "characterData") check(target);
        else addedNodes.forEach(check);
      }
    }),
  };
}
