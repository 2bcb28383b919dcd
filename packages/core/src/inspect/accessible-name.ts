import { computeAccessibleName } from "dom-accessibility-api";
import { attribute, matches, read, rootOf } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { FIELDS, type PrivateElements } from "../privacy/private-elements";
import { readableText } from "./text";

const MAX_DESCENDANTS = 40;

export function labelsOf(element: Element): Element[] {
  const ids = attribute(element, "aria-labelledby")?.split(/\s+/) ?? [];
  const named = ids.flatMap((id) => rootOf(element).getElementById?.(id) ?? []);
  return named.length ? named : ownLabelsOf(element);
}

/** The browser searches the whole page for them, so it is asked only where there could be one. */
export function ownLabelsOf(element: Element): Element[] {
  const mayHaveOne = attribute(element, "id") ?? Element.prototype.closest.call(element, "label");
  return mayHaveOne ? [...((element as HTMLInputElement).labels ?? [])] : [];
}

/**
 * The standard algorithm reads field values and knows nothing of private regions. Wherever it could reach one,
 * or the element is large, the name comes from the label's or element's readable text instead.
 */
export function accessibleNameOf(element: Element, privacy: PrivateElements, max: number): string {
  const labels = labelsOf(element);
  const labelText = (): string => readableText(labels, privacy, max);
  if (privacy.isPrivate(element)) return labelText();

  const isPlainButton =
    !labels.length &&
    matches(element, "button:not([aria-label],[aria-owns])") &&
    !read(element, "firstElementChild");
  const caption = isPlainButton && readableText([element], privacy, max);
  if (caption) return caption;

  const reachesTooFar = (part: Element): boolean => {
    if (part !== element && privacy.isMasked(part)) return true;
    if (read(part, "shadowRoot") || attribute(part, "aria-owns")) return true;
    const descendants = Element.prototype.getElementsByTagName.call(part, "*");
    if (descendants[MAX_DESCENDANTS]) return true;
    const risky = `${privacy.selector},${FIELDS},[aria-labelledby],[aria-owns],slot`;
    return [...descendants].some(
      (inner) => inner !== element && (read(inner, "shadowRoot") || matches(inner, risky)),
    );
  };

  const standard = [element, ...labels].some(reachesTooFar)
    ? undefined
    : orUndefined(() => computeAccessibleName(element));
  if (standard !== undefined) return standard;
  const namedByContent = matches(element, "button,a,summary,h1,h2,h3,h4,h5,h6,[role]");
  return (
    labelText() ||
    attribute(element, "aria-label") ||
    (namedByContent ? readableText([element], privacy, max) : "")
  );
}
