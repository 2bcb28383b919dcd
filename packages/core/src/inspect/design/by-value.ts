import { logicalTwinOf, longhandsOf, writtenFor } from "./properties";
import type { Survey } from "./survey";
import { splitOutside, substituteVariables } from "./syntax";
import { joinTokens, type Token } from "./token";
import { utilityOf } from "./utilities";
import { compare, type Units } from "./values";

export interface Surroundings {
  survey: Survey;
  /** Of the element, or of the body once the element is gone. */
  style: CSSStyleDeclaration;
  variables: [name: string, value: string][];
  classes: string[];
  units: Units;
  pace: () => Promise<void>;
}

const SPACING = /(?<!(?:letter|word)-)spac(?:e|ing)|gap|gutter|pad|margin|inset|^--size-\d/;

/** What a variable for each property is called. A number means little, so for all but colours the name must fit. */
const NAMES: Record<string, RegExp> = {
  color: /text|foreground|\b(?:fg|ink|on)\b/,
  "background-color": /\bbg\b|background|surface/,
  "border-color": /border|stroke|outline|divider/,
  "font-size": /^(?!.*(?:line|leading|spac|tracking|weight|indent)).*(?:font|text|\bfs\b|\btype\b)/,
  "font-weight": /weight|\bfw\b|bold/,
  "font-family": /font|family|\bff\b/,
  "line-height": /line-?height|leading|\blh\b/,
  "letter-spacing": /letter|tracking/,
  margin: SPACING,
  padding: SPACING,
  gap: SPACING,
  "border-radius": /radi(?:us|i)|round|corner/,
  "border-width": /^(?!.*radius).*(?:border|stroke)/,
  "max-width": /container|max-?w|measure/,
  opacity: /opacity|alpha/,
  "z-index": /\bz\b|z-?index|layer/,
};
const COLOR_PROPERTIES = Object.keys(NAMES).filter((property) => property.endsWith("color"));

/** Not every browser lists variables in a computed style, so the rules are asked too. */
export function variablesOf(style: CSSStyleDeclaration, survey: Survey): [string, string][] {
  const declared = [...survey.blocks.values()].flat().flatMap(({ properties }) => properties);
  return [...new Set([...declared, ...style])]
    .filter((name) => /^--(?!tw-)/.test(name))
    .map((name) => [name, style.getPropertyValue(name).trim()]);
}

/** The variable with this value, or with one close to it. */
export async function variableByValue(
  property: string,
  value: string,
  around: Surroundings,
): Promise<Token | undefined> {
  if (!NAMES[property]) return undefined;
  const tokens: (Token | undefined)[] = [];
  for (const side of new Set(sidesOf(property, value))) {
    if (side !== "0px") tokens.push(await closestVariable(property, side, around));
  }
  return tokens.every(Boolean) ? joinTokens(tokens) : undefined;
}

async function closestVariable(
  property: string,
  value: string,
  around: Surroundings,
): Promise<Token | undefined> {
  const candidates = [];
  for (const [name, written] of around.variables) {
    await around.pace();
    const misfit = misfitOf(name.toLowerCase(), property);
    if (misfit === undefined) continue;
    const { likeness, distance } = compare(property, written, value, around.units);
    if (likeness === "same" || likeness === "near") candidates.push({ name, distance, misfit });
  }
  const [best] = candidates.sort((one, other) => one.distance - other.distance || one.misfit - other.misfit);
  return best && { name: best.name, kind: "variable", match: best.distance ? "approximate" : "value" };
}

/** 0 for a name meant for this property, 1 for a plain colour, 2 for another part's colour. */
function misfitOf(name: string, property: string): number | undefined {
  if (NAMES[property]!.test(name)) return 0;
  if (!COLOR_PROPERTIES.includes(property)) return undefined;
  return COLOR_PROPERTIES.some((other) => NAMES[other]!.test(name)) ? 2 : 1;
}

/** The element's own utilities that give this value, such as a `hover:` one that has since stopped applying. */
export function utilityByValue(property: string, value: string, around: Surroundings): Token | undefined {
  const { survey, style, classes, units } = around;
  const sides = sidesOf(property, value);
  const tokens = longhandsOf(property).map((longhand, place): Token | undefined => {
    const side = sides[place] ?? sides[place - 2] ?? sides[0] ?? "";
    for (const rule of [...survey.classRules].reverse()) {
      const set = [...rule.style].find(
        (name) => name === longhand || name === logicalTwinOf(longhand, style),
      );
      const name = set && utilityOf(rule, set, classes, survey);
      if (!name) continue;
      const text = writtenFor(set, rule.style).map((part) => substituteVariables(part, style).text);
      if (text.some((part) => compare(longhand, part, side, units).likeness === "same"))
        return { name, kind: "utility", match: "value" };
    }
    return undefined;
  });
  return joinTokens(tokens);
}

function sidesOf(property: string, value: string): string[] {
  return longhandsOf(property).length > 1 ? splitOutside(value, " ") : [value];
}
