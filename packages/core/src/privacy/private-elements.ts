import type { Redactor } from "@showtell/redact";
import { wrongOption } from "../config/wrong-option";
import { closestAcross, isTag, matches, parentOf, tagOf } from "../platform/dom";
import { looksSecret } from "./secret-fields";

export const FIELDS = 'input,textarea,select,[contenteditable]:not([contenteditable="false"])';

const CARD_FIELDS = '[autocomplete*="cc-" i]';
const SECRET_FIELDS = `${CARD_FIELDS},input[type="password" i],input[type="hidden" i],[autocomplete*="password" i],[autocomplete*="one-time-code" i]`;

export interface PrivateElements {
  /** What the host marked as private. */
  regionSelector: string;
  /** Regions, and the fields that are secret by their markup alone. */
  selector: string;
  /** Replaces the app's own selectors. */
  setSelectors(selectors: string[]): void;
  inRegion(element: Element): boolean;
  /** Nothing of its content may ever be stored. */
  isPrivate(element: Element): boolean;
  /** Private, or a field whose typed value was not agreed to. */
  isMasked(element: Element): boolean;
  /** The same, but quicker, for an element whose parent is known not to be masked. */
  isMaskedItself(element: Element): boolean;
  /** Keeps a field private after the app changes its type to reveal a password. */
  markPrivate(field: Element): void;
}

export function createPrivateElements(
  hostSelectors: string[],
  typedValues: boolean,
  redactor: Redactor,
): PrivateElements {
  let regionSelector = joinRegions(hostSelectors);
  const secretFields = new WeakSet<Element>();

  /** Follows the tree as it is drawn, since a component may slot its children into a private part of itself. */
  function inRegion(start: Element): boolean {
    for (let element: Element | null = start; element; element = parentOf(element)) {
      if (matches(element, regionSelector)) return true;
    }
    return false;
  }

  function isSecretField(element: Element): boolean {
    if (secretFields.has(element)) return true;
    if (!matches(element, SECRET_FIELDS) && !(holdsTypedValue(element) && looksSecret(element, redactor)))
      return false;
    secretFields.add(element);
    return true;
  }

  function isPrivate(element: Element): boolean {
    const field = closestAcross(element, FIELDS);
    return inRegion(element) || (field !== null && isSecretField(field));
  }

  return {
    get regionSelector() {
      return regionSelector;
    },
    get selector() {
      return `${regionSelector},${SECRET_FIELDS}`;
    },
    setSelectors(selectors) {
      regionSelector = joinRegions(selectors);
    },
    inRegion,
    isPrivate,
    isMasked: (element) => isPrivate(element) || (!typedValues && holdsTypedValue(element)),
    isMaskedItself: (element) =>
      matches(element, regionSelector) ||
      (matches(element, FIELDS) && (isSecretField(element) || (!typedValues && holdsTypedValue(element)))),
    markPrivate: (field) => void secretFields.add(field),
  };
}

export function holdsTypedValue(element: Element): boolean {
  if (isTag(element, "input")) return !/^(?:button|submit|reset|image|checkbox|radio)$/.test(element.type);
  return (
    /^(?:textarea|select|option)$/.test(tagOf(element)) || (element as HTMLElement).isContentEditable === true
  );
}

function joinRegions(hostSelectors: string[]): string {
  return ["[data-private]", ...hostSelectors.map(orEverything)].join(",");
}

/** A privacy selector with a typo must fail closed. */
function orEverything(selector: string): string {
  if (isValidSelector(selector)) return selector;
  wrongOption(`privacy.selectors: "${selector}" is not valid CSS, so the whole page counts as private`);
  return "body";
}

export function isValidSelector(selector: string): boolean {
  try {
    // Doubled, since CSS forgives an unclosed bracket at the very end, which would swallow the next selector.
    document.createDocumentFragment().querySelector(`${selector},${selector}`);
    return true;
  } catch {
    return false;
  }
}

export function valueOf(field: Element): string {
  if (isTag(field, "input") && /^(?:checkbox|radio)$/.test(field.type)) return "";
  return "value" in field ? String(field.value) : ((field as HTMLElement).innerText ?? "");
}
