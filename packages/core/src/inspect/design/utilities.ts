import type { Rule } from "./sheets";
import type { Survey } from "./survey";
import { splitOutside } from "./syntax";

/** How Tailwind's classes begin, by the properties that they set. The first row that fits counts. */
const STEMS: [property: RegExp, stems: string][] = [
  [/^display/, "block|inline|flex$|grid$|table|contents|hidden|flow-root|list-item|line-clamp"],
  [/^position/, "static|fixed|absolute|relative|sticky|sr-only"],
  [/^(?:top|right|bottom|left|inset)/, "(?:inset|top|right|bottom|left|start|end)-"],
  [/^z-index/, "z-"],
  [/^(?:min-|max-)?(?:width|height)/, "(?:min-|max-)?[wh]-|size-|container$"],
  [/^margin/, "m[xytrblse]?-"],
  [/^padding/, "p[xytrblse]?-"],
  [/gap$/, "gap-"],
  [/^flex/, "flex-|grow|shrink|basis-"],
  [/^(?:justify|align|grid|box-sizing)/, "(?:justify|items|grid|box)-"],
  [/^(?:overflow|white-space|text-overflow|text-wrap)/, "(?:overflow|whitespace|text|line-clamp)-|truncate"],
  [/^background/, "bg-"],
  [/radius$/, "rounded"],
  [/^(?:border|outline)/, "border|outline"],
  [/^box-shadow/, "shadow|ring"],
  [/^(?:opacity|cursor|pointer-events)/, "(?:opacity|cursor|pointer-events)-"],
  [/^visibility/, "(?:in)?visible|collapse"],
  [/^transform/, "transform|(?:translate|rotate|scale|skew)-"],
  [/^font-style/, "(?:not-)?italic"],
  [/^text-transform/, "(?:upper|lower|normal-)case|capitalize"],
  [/^text-decoration/, "(?:no-)?underline|overline|line-through"],
  [/^(?:color|text-align|font-size)/, "text-"],
  [/^(?:font|line-height|letter-spacing)/, "(?:text|font|leading|tracking)-"],
];

/** The one of an element's classes that this rule is the Tailwind utility for. */
export function utilityOf(
  rule: Partial<Rule>,
  property: string,
  classes: string[],
  survey: Survey,
): string | undefined {
  const { selector = "", layer } = rule;
  const named = classes.filter((name) => isRuleFor(name, selector));
  // Tailwind 4 keeps every utility in this layer, the app's own too. Tailwind 3 leaves only their names to go by.
  if (survey.hasUtilitiesLayer)
    return layer?.name === "utilities" ? (named.find(hasVariant) ?? named[0]) : undefined;
  return survey.hasTailwindVariables ? named.find((name) => isNamedFor(property, name)) : undefined;
}

function hasVariant(name: string): boolean {
  return splitOutside(name, ":").length > 1;
}

/** Only a variant adds to the class, apart from the ancestor that Tailwind's `important` option puts first. */
function isRuleFor(name: string, selector: string): boolean {
  const own = `.${CSS.escape(name)}`;
  if (!hasVariant(name)) return selector.replace(/^#[\w-]+ /, "") === own;
  return selector
    .split(own)
    .slice(1)
    .some((rest) => !/^[\w\\-]/.test(rest));
}

function isNamedFor(property: string, name: string): boolean {
  const bare =
    splitOutside(name, ":")
      .at(-1)
      ?.replace(/^!?-?(?:tw-)?-?/, "") ?? "";
  const stems = STEMS.find(([properties]) => properties.test(property))?.[1];
  return /^\[[\w-]+:/.test(bare) || (stems !== undefined && new RegExp(`^(?:${stems})`).test(bare));
}
