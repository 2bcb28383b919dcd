import type { Alternative, Box, ElementInfo } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { getRole } from "dom-accessibility-api";
import { attribute, boxOf, matches, read, rootOf, tagOf } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { after, observeMutations } from "../platform/native";
import type { PrivateElements } from "../privacy/private-elements";
import { accessibleNameOf, labelsOf, ownLabelsOf } from "./accessible-name";
import { isPressable } from "./control";
import {
  boundariesOf,
  isInLargePage,
  pathTo,
  selectorOf,
  stableClassesOf,
  TEST_ID_ATTRIBUTES,
  type MayName,
} from "./selector";
import type { Origin } from "./source/locate";
import { stylesOf } from "./styles";
import { fieldOf, surroundingsOf } from "./surroundings";
import { readableText } from "./text";

const MAX_TEXT = 200;
const MAX_NAME = 100;

/** An element as it was at one moment. */
export interface Inspection {
  element: Element;
  info: ElementInfo;
  /** `info` with its components and source line, which may need a source map to be fetched. */
  linked(): Promise<ElementInfo>;
}

export interface Inspector {
  inspect(element: Element): Inspection;
  textOf(node: Node, max: number): string;
  selectorOf(element: Element): string;
  nameOf(element: Element): string | null;
  nearbyTextOf(element: Element): string | null;
  originOf(element: Element): () => Promise<Origin>;
}

export function createInspector(
  privacy: PrivateElements,
  redactor: Redactor,
  originOf: Inspector["originOf"] = () => async () => ({}),
): Inspector {
  const mayName: MayName = (element, value) => !privacy.inRegion(element) && redactor.text(value) === value;
  const textIn = (nodes: Node[], max: number): string =>
    redactor.excerpt(readableText(nodes, privacy, max), max);

  const nameOf: Inspector["nameOf"] = (element) =>
    redactor.excerpt(accessibleNameOf(element, privacy, MAX_NAME) || placeholderOf(element), MAX_NAME) ||
    null;
  // A secret field's placeholder says what it is for. That of a private region may hold the private thing itself.
  const placeholderOf = (element: Element): string =>
    (!privacy.inRegion(element) && attribute(element, "placeholder")) || "";

  function describe(element: Element, selector: string): ElementInfo {
    const isPrivate = privacy.isPrivate(element);
    const id = attribute(element, "id");
    const role = orUndefined(() => getRole(element)) ?? null;
    const name = nameOf(element);
    const text = textIn([element], MAX_TEXT) || null;
    const styles = stylesOf(element, isPrivate);
    const within = boundariesOf(element, mayName);
    return {
      tag: tagOf(element),
      id: id && mayName(element, id) ? id : null,
      selector,
      within: within.length ? within : undefined,
      alternatives: alternativesOf(element, role, name, text),
      role,
      name,
      text,
      nearby_text: privacy.inRegion(element) ? null : nearbyText(element, text),
      ...(privacy.inRegion(element) ? {} : surroundingsOf(element, textIn)),
      field: fieldOf(element, (value) => mayName(element, value)),
      classes: stableClassesOf(element, mayName).slice(0, 30),
      box: visibleBox(element),
      styles,
      pressable: isPressable(element, styles.cursor) || undefined,
      disabled: matches(element, ':disabled,[aria-disabled="true"]') || undefined,
      private: isPrivate || undefined,
    };
  }

  function alternativesOf(
    element: Element,
    role: string | null,
    name: string | null,
    text: string | null,
  ): Alternative[] {
    const testIds = TEST_ID_ATTRIBUTES.map((attributeName): Alternative => {
      const value = attribute(element, attributeName) ?? "";
      return { by: "test_id", name: attributeName, value: mayName(element, value) ? value : "" };
    });
    const candidates: Alternative[] = [
      ...testIds,
      { by: "role", value: (name && role) ?? "", name: name ?? "" },
      { by: "label", value: textIn(labelsOf(element), MAX_NAME) },
      { by: "text", value: text && text.length <= MAX_NAME ? text : "" },
    ];
    return candidates.filter(({ value }) => value);
  }

  /** The text of the closest ancestor that says more than the element does, such as its row or card. */
  function nearbyText(element: Element, ownText: string | null): string | null {
    let ancestor = read(element, "parentElement");
    for (let level = 0; ancestor && level < 3; level++, ancestor = read(ancestor, "parentElement")) {
      const text = textIn([ancestor], MAX_TEXT);
      if (text && text !== ownText) return text;
    }
    return null;
  }

  return {
    originOf,
    nameOf,
    nearbyTextOf: (element) => nearbyText(element, textIn([element], MAX_TEXT) || null),
    textOf: (node, max) => textIn([node], max),
    selectorOf: (element) => selectorOf(element, mayName),
    inspect(element) {
      const isHurried = isInLargePage(element);
      const info = describe(element, (isHurried ? pathTo : selectorOf)(element, mayName));
      if (isHurried) ifStillUnchanged(element, () => (info.selector = selectorOf(element, mayName)));
      const resolveOrigin = originOf(element);
      let linked: Promise<ElementInfo> | undefined;
      return {
        element,
        info,
        linked: () => (linked ??= resolveOrigin().then((origin) => ({ ...info, ...origin }))),
      };
    },
  };
}

/** Does the work once the gesture is out of the way, unless the page has changed by then. */
function ifStillUnchanged(element: Element, work: () => void): void {
  const observer = observeMutations(() => {
    observer.disconnect();
    cancel();
  });
  const cancel = after(0, () => {
    observer.disconnect();
    work();
  });
  observer.observe(rootOf(element), { subtree: true, childList: true, attributes: true });
}

/** A styled checkbox hides its input, and shows the label in its place. */
function visibleBox(element: Element): Box {
  const box = boxOf(element);
  const [label] = box.width <= 1 || box.height <= 1 ? ownLabelsOf(element) : [];
  return label ? boxOf(label) : box;
}
