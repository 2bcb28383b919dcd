import { read, tagOf } from "../../platform/dom";
import { cascade, type Declaration } from "./cascade";
import { INHERITED, logicalTwinOf, writtenFor } from "./properties";
import type { Block, Survey } from "./survey";
import { substituteVariables, type Substitution } from "./syntax";
import type { Token } from "./token";
import { fontSizeOf } from "./tree";
import { utilityOf } from "./utilities";
import { compare, type Likeness } from "./values";

export interface Declared {
  block: Block;
  token?: Token;
  isInherited: boolean;
  value: string;
}

const CONTROLS = /^(?:button|input|select|textarea)$/;
const NOT_INTO_CONTROLS = /^(?:color|font|line-height|letter-spacing|text-transform)/;

/** The declaration that gives the first of `lineage` its present value, unless that is the browser's or unreadable. */
export function findDeclared(longhand: string, lineage: Element[], survey: Survey): Declared | undefined {
  const value = getComputedStyle(lineage[0]!).getPropertyValue(longhand);
  for (const [index, element] of lineage.entries()) {
    const parent = lineage[index + 1];
    const winner = winnerOn(element, longhand, lineage, survey);
    if (winner === "unknown") return undefined;
    if (winner && !/^(?:inherit|unset)$/.test(winner.text))
      return { ...credit(winner, element, survey), isInherited: index > 0, value };
    if (winner?.text !== "inherit" && !INHERITED.test(longhand)) return undefined;
    if (!winner && CONTROLS.test(tagOf(element)) && NOT_INTO_CONTROLS.test(longhand)) return undefined;
    if (!parent || !sharesValue(longhand, element, parent)) return undefined;
  }
  return undefined;
}

type Winner = Declaration & Substitution;

/** Each candidate is checked against the computed value, since an animation or an unreadable sheet may override it. */
function winnerOn(
  element: Element,
  longhand: string,
  lineage: Element[],
  survey: Survey,
): Winner | "unknown" | undefined {
  const style = getComputedStyle(element);
  const computed = style.getPropertyValue(longhand);
  const emOwner = longhand === "font-size" ? (lineage[lineage.indexOf(element) + 1] ?? element) : element;
  const units = { em: fontSizeOf(emOwner), rem: fontSizeOf(lineage.at(-1)!) };
  const likenessOf = ({ text }: Substitution): Likeness => compare(longhand, text, computed, units).likeness;

  const names = [longhand, logicalTwinOf(longhand, style), "all"];
  for (const declaration of cascade(survey.blocks.get(element) ?? [], names)) {
    const { block, property } = declaration;
    const parts = writtenFor(property, block.style).map((part) => substituteVariables(part, style));
    const part = parts.length === 1 ? parts[0] : parts.find((each) => likenessOf(each) === "same");
    const likeness = part ? likenessOf(part) : "unknown";
    if (part?.text === "revert-layer" || (block.isDoubtful && likeness !== "same")) continue;
    if (likeness === "near" || likeness === "different") return "unknown";
    if (part && isOtherKeyword(longhand, part.text, computed)) return "unknown";
    return { ...declaration, ...(part ?? { text: "", variables: [] }) };
  }
  return undefined;
}

function isOtherKeyword(longhand: string, written: string, computed: string): boolean {
  const isKeyword = (text: string): boolean => /^(?!inherit|initial|unset|revert)[a-z-]+$/.test(text);
  // The item of a flex or grid container is never inline.
  const blockified =
    longhand === "display" ? written.replace(/^inline$/, "block").replace("inline-", "") : written;
  return isKeyword(written) && isKeyword(computed) && computed !== written && computed !== blockified;
}

/** A plain number for `line-height` is inherited as that number, and so grows with the font. */
function sharesValue(longhand: string, element: Element, parent: Element): boolean {
  const [own = "", above = ""] = [element, parent].map((each) =>
    getComputedStyle(each).getPropertyValue(longhand),
  );
  if (own === above || longhand !== "line-height") return own === above;
  return Math.abs(parseFloat(own) / fontSizeOf(element) - parseFloat(above) / fontSizeOf(parent)) < 0.01;
}

function credit(winner: Winner, element: Element, survey: Survey): Pick<Declared, "block" | "token"> {
  const classes = [...read(element, "classList")];
  // One utility may take its value from another's variable, as `text-lg` does from `leading-tight`.
  const relay = winner.variables.length === 1 && winner.variables[0]!.startsWith("--tw-") && winner.variables;
  const isRelayed = relay && writtenFor(winner.property, winner.block.style)[0]?.startsWith("var(");
  const setter = isRelayed ? cascade(survey.blocks.get(element) ?? [], relay)[0] : undefined;
  for (const { block } of setter ? [setter, winner] : [winner]) {
    const name = utilityOf(block, winner.property, classes, survey);
    if (name) return { block, token: { name, kind: "utility", match: "declared" } };
  }
  const name = winner.variables.find((variable) => !variable.startsWith("--tw-"));
  return { block: winner.block, ...(name && { token: { name, kind: "variable", match: "declared" } }) };
}
