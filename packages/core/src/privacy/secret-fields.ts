import type { Redactor } from "@showtell/analysis/redact/redactor";
import { SECRET_IN_OTHER_LANGUAGES } from "@showtell/analysis/redact/secret-words";
import { attribute, matches, read, rootOf } from "../platform/dom";

const SECRET_HINT =
  /password|passcode|card ?(?:number|no\b)|security code|verification code|one.time|\b(?:cvv|cvc|otp|2fa)\b/i;
const TEXT_FIELDS =
  'textarea,input:not([type="hidden"],[type="checkbox"],[type="radio"],[type="submit"],[type="button"])';
const LABELS = 'label,legend,[class*="label" i]';
const BOX = 'input[maxlength="1"]';
const MIN_BOXES = 4;
const MAX_BOXES = 12;
const MAX_LEVELS = 6;
const MAX_LABEL = 120;

/** Whether a field's name, or what is said beside it, shows it to be for a secret. */
export function looksSecret(field: Element, redactor: Redactor): boolean {
  const keys = [attribute(field, "name"), attribute(field, "id")];
  if (keys.some((key) => key && redactor.isSecretKey(key)) || boxesAround(field).length) return true;
  const labelling = (attribute(field, "aria-labelledby") ?? "")
    .split(" ")
    .map((id) => id && rootOf(field).getElementById?.(id));
  const labels = [(field as HTMLInputElement).labels?.[0] ?? unlinkedLabelOf(field), ...labelling];
  return [
    attribute(field, "aria-label"),
    attribute(field, "placeholder"),
    ...labels.map((label) => label && label.textContent),
  ]
    .map((hint) => hint?.slice(0, MAX_LABEL) ?? "")
    .some((hint) => SECRET_HINT.test(hint) || SECRET_IN_OTHER_LANGUAGES.test(hint));
}

/** All the boxes of a code that is typed one character to a box, if this is one of them. */
export function boxesAround(field: Element): HTMLInputElement[] {
  const isBox = (other: Element): boolean =>
    matches(other, `${BOX},input[inputmode="numeric"],[autocomplete*="one-time-code"]`);
  for (const group of isBox(field) ? ancestorsOf(field).slice(0, 3) : []) {
    const fields = fieldsIn(group);
    if (fields.length < MIN_BOXES) continue;
    const boxes = [...fields].slice(0, MAX_BOXES + 1).filter(isBox);
    const isCode =
      boxes.filter((box) => matches(box, BOX)).length >= MIN_BOXES ||
      boxes.some((box) => matches(box, '[autocomplete*="one-time-code"]'));
    return isCode && boxes.length >= MIN_BOXES && boxes.length <= MAX_BOXES ? boxes : [];
  }
  return [];
}

/** Component libraries draw a label beside its field, and often do not link the two. A legend counts too. */
function unlinkedLabelOf(field: Element): Element | undefined {
  for (const ancestor of ancestorsOf(field)) {
    if (matches(ancestor, "body") || fieldsIn(ancestor).length > 1) break;
    const label = Element.prototype.querySelector.call(ancestor, LABELS);
    if (label) return label;
  }
  return undefined;
}

function fieldsIn(group: Element): NodeListOf<HTMLInputElement> {
  return Element.prototype.querySelectorAll.call(group, TEXT_FIELDS) as NodeListOf<HTMLInputElement>;
}

function ancestorsOf(element: Element, levels = MAX_LEVELS): Element[] {
  const parent = levels ? read(element, "parentElement") : null;
  return parent ? [parent, ...ancestorsOf(parent, levels - 1)] : [];
}
