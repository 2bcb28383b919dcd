import type { ElementInfo } from "@showtell/format";
import { read } from "../../platform/dom";
import { createPacer } from "../../platform/pace";
import { utilityByValue, variableByValue, variablesOf, type Surroundings } from "./by-value";
import { findDeclared, type Declared } from "./declared";
import { longhandsOf } from "./properties";
import { ruleSource } from "./rule-source";
import { stylesheetPath } from "./stylesheet-path";
import { surveyRules, type Survey } from "./survey";
import { joinTokens, type Origin } from "./token";
import { fontSizeOf, lineageOf } from "./tree";

export async function originsOf(
  element: Element,
  info: Pick<ElementInfo, "classes" | "styles">,
  dev: boolean,
): Promise<Record<string, Origin>> {
  const pace = createPacer();
  const standIn = element.ownerDocument.defaultView ? element.ownerDocument : document;
  const subject = isShown(element) ? element : (standIn.body ?? standIn.documentElement);
  const lineage = lineageOf(subject);
  const classes = [...new Set([...info.classes, ...read(element, "classList")])];
  const style = getComputedStyle(subject);
  const before = new Map(
    Object.keys(info.styles).map((property) => [property, style.getPropertyValue(property)]),
  );
  const survey = await surveyRules(lineage, classes, pace);
  const units = { em: parseFloat(info.styles["font-size"] ?? ""), rem: fontSizeOf(lineage.at(-1)!) };
  const around: Surroundings = { survey, style, variables: variablesOf(style, survey), classes, units, pace };

  const origins: Record<string, Origin> = {};
  for (const [property, value] of Object.entries(info.styles)) {
    await pace();
    // The rules were matched over several tasks, so the value must have held from before that until now.
    const isCurrent =
      subject === element && before.get(property) === value && style.getPropertyValue(property) === value;
    const sides = isCurrent ? declaredSides(property, lineage, survey) : [];
    const token =
      joinTokens(sides.map((side) => side.token)) ??
      (isCurrent ? undefined : utilityByValue(property, value, around)) ??
      (await variableByValue(property, value, around));
    if (token || sides.length > 0)
      origins[property] = { ...(token && { token }), ...(await placeOf(sides, property, dev)) };
  }
  return origins;
}

function isShown(element: Element): boolean {
  return element.isConnected && element.ownerDocument.defaultView !== null;
}

/** A reset says nothing, be it for every element or for the sides that are left at zero. */
function declaredSides(property: string, lineage: Element[], survey: Survey): Declared[] {
  const sides = longhandsOf(property).flatMap((longhand) => findDeclared(longhand, lineage, survey) ?? []);
  return sides.filter(({ token, block, value }) => token || (block.selector !== "*" && value !== "0px"));
}

async function placeOf(sides: Declared[], property: string, dev: boolean): Promise<Origin> {
  const [first] = sides;
  if (!first) return {};
  const { sheet } = first.block;
  const stylesheet = dev && sheet ? await stylesheetPath(sheet) : undefined;
  return {
    rule: [...new Set(sides.map(({ block }) => block.selector))].join(", "),
    ...(stylesheet && { stylesheet }),
    // A utility is changed in the markup, and its stylesheet is generated and long.
    ...(dev &&
      first.token?.kind !== "utility" &&
      (await ruleSource(first.block.style, property, stylesheet))),
    ...(first.isInherited && { inherited: true }),
  };
}
