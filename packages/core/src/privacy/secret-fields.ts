import { asksForSecret, type Redactor } from "@showtell/redact";
import { attribute, matches, read, rootOf } from "../platform/dom";

const TEXT_FIELDS =
  'textarea,input:not([type="hidden"],[type="checkbox"],[type="radio"],[type="submit"],[type="button"])';
const LABELS = 'label,legend,[class*="label" i]';
const MIN_CODE_BOXES = 4;
const MIN_BOXES = 3;
const MAX_BOXES = 12;
const MAX_BOX_LENGTH = 6;
/** The lengths of the parts in which card numbers are printed. */
const CARD_BOXES = /4444|465|464/;
const MAX_LEVELS = 6;
const MAX_LABEL = 120;

/** Whether a field's name, or what is said beside it, shows it to be for a secret. */
export function looksSecret(field: Element, redactor: Redactor): boolean {
  return isNamedSecret(field, redactor) || boxesAround(field, redactor).length > 0;
}

/** All the boxes of a secret that is typed in parts, such as a code or a card number, if this is one of them. */
export function boxesAround(field: Element, redactor: Redactor): HTMLInputElement[] {
  const isBox = (other: Element): boolean =>
    lengthOf(other) > 0 || matches(other, 'input[inputmode="numeric"],[autocomplete*="one-time-code"]');
  for (const group of isBox(field) ? ancestorsOf(field).slice(0, 3) : []) {
    const fields = [...fieldsIn(group)].slice(0, MAX_BOXES + 1);
    const boxes = fields.filter(isBox);
    if (boxes.length >= MIN_BOXES && boxes.length <= MAX_BOXES && holdOneSecret(boxes, group, redactor))
      return boxes;
    if (fields.length >= MIN_CODE_BOXES) break;
  }
  return [];
}

function holdOneSecret(boxes: Element[], group: Element, redactor: Redactor): boolean {
  const lengths = boxes.map(lengthOf);
  const isCode =
    lengths.filter((length) => length === 1).length >= MIN_CODE_BOXES ||
    (boxes.length >= MIN_CODE_BOXES && boxes.some((box) => matches(box, '[autocomplete*="one-time-code"]')));
  if (isCode || CARD_BOXES.test(lengths.join(""))) return true;
  const groups = [group, ...ancestorsOf(group, 2)].filter((one) => fieldsIn(one).length === boxes.length);
  return (
    lengths.every(Boolean) &&
    (isNamedSecret(boxes[0]!, redactor) || groups.some((one) => isLabelledSecret(one, labelIn(one))))
  );
}

/** How many characters a short box takes, and 0 for any other field. */
function lengthOf(field: Element): number {
  const length = Number(attribute(field, "maxlength") ?? attribute(field, "size"));
  return length <= MAX_BOX_LENGTH ? length : 0;
}

function isNamedSecret(field: Element, redactor: Redactor): boolean {
  const keys = [attribute(field, "name"), attribute(field, "id")];
  return (
    keys.some((key) => key && redactor.isSecretKey(key)) ||
    isLabelledSecret(field, (field as HTMLInputElement).labels?.[0] ?? unlinkedLabelOf(field))
  );
}

function isLabelledSecret(element: Element, label: Element | undefined): boolean {
  const labelling = (attribute(element, "aria-labelledby") ?? "")
    .split(" ")
    .map((id) => id && rootOf(element).getElementById?.(id));
  return [
    attribute(element, "aria-label"),
    attribute(element, "placeholder"),
    ...[label, ...labelling].map((one) => one && one.textContent),
  ].some((hint) => hint && asksForSecret(hint.slice(0, MAX_LABEL)));
}

/** Component libraries draw a label beside its field, and often do not link the two. A legend counts too. */
function unlinkedLabelOf(field: Element): Element | undefined {
  for (const ancestor of ancestorsOf(field)) {
    if (matches(ancestor, "body") || fieldsIn(ancestor).length > 1) break;
    const label = labelIn(ancestor);
    if (label) return label;
  }
  return undefined;
}

function labelIn(group: Element): Element | undefined {
  return Element.prototype.querySelector.call(group, LABELS) ?? undefined;
}

function fieldsIn(group: Element): NodeListOf<HTMLInputElement> {
  return Element.prototype.querySelectorAll.call(group, TEXT_FIELDS) as NodeListOf<HTMLInputElement>;
}

function ancestorsOf(element: Element, levels = MAX_LEVELS): Element[] {
  const parent = levels ? read(element, "parentElement") : null;
  return parent ? [parent, ...ancestorsOf(parent, levels - 1)] : [];
}
