import { read, rootOf, type Root } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { CROSSES_SHADOW, selects, specificityOf } from "./selectors";
import { rulesOf, type Rule } from "./sheets";
import { splitOutside } from "./syntax";
import { depthOf } from "./tree";

/** A rule that applies to an element, or its `style` attribute. */
export interface Block extends Partial<Rule> {
  /** The one of the rule's selectors that counts. */
  selector: string;
  style: CSSStyleDeclaration;
  properties: string[];
  specificity: number;
  shadowDepth: number;
}

export interface Survey {
  /** In source order. */
  blocks: Map<Element, Block[]>;
  /** The rules that name one of the given classes, whether or not they apply now. */
  classRules: Rule[];
  hasTailwindVariables: boolean;
  hasUtilitiesLayer: boolean;
}

/** Reads the stylesheets once, for an element and all that it inherits from. */
export async function surveyRules(
  lineage: Element[],
  classes: string[],
  pace: () => Promise<void>,
): Promise<Survey> {
  const survey: Survey = {
    blocks: new Map(lineage.map((element) => [element, []])),
    classRules: [],
    hasTailwindVariables: false,
    hasUtilitiesLayer: false,
  };
  const classSelectors = classes.map((name) => `.${CSS.escape(name)}`);
  const roots = new Set(
    lineage.flatMap((element) => [rootOf(element), read(element, "shadowRoot") ?? []].flat()),
  );
  for (const root of roots) {
    // The app runs between slices, and may take the element away.
    if (!root.styleSheets) continue;
    const innermost = lineage.find((element) => rootOf(element) === root);
    for (const rule of rulesOf(root)) {
      await pace();
      survey.hasUtilitiesLayer ||= rule.layer.name === "utilities";
      if (classSelectors.some((name) => rule.selector.includes(name))) survey.classRules.push(rule);
      if (!mayApply(rule, innermost)) continue;
      survey.hasTailwindVariables ||= rule.style.cssText.includes("--tw-");
      for (const [element, blocks] of survey.blocks) blocks.push(...blockOf(rule, root, element));
    }
  }
  for (const [element, blocks] of survey.blocks) blocks.push(...inlineBlockOf(element));
  return survey;
}

/** One question to the browser rules out nearly every rule. */
function mayApply({ selector }: Rule, innermost: Element | undefined): boolean {
  if (CROSSES_SHADOW.test(selector)) return true;
  return Boolean(innermost && orUndefined(() => Element.prototype.closest.call(innermost, selector)));
}

function blockOf(rule: Rule, root: Root, element: Element): Block[] {
  return splitOutside(rule.selector, ",")
    .filter((selector) => selects(selector, root, element))
    .map((selector) => ({
      ...rule,
      selector,
      properties: [...rule.style],
      specificity: specificityOf(selector),
      shadowDepth: depthOf(root),
    }))
    .sort((one, other) => other.specificity - one.specificity)
    .slice(0, 1);
}

function inlineBlockOf(element: Element): Block[] {
  const { style } = element as Partial<ElementCSSInlineStyle>;
  // A form's field named `style` hides the form's own.
  if (!style?.cssText) return [];
  return [
    {
      selector: "style",
      style,
      properties: [...style],
      specificity: 0,
      shadowDepth: depthOf(rootOf(element)),
    },
  ];
}
