import type { ElementInfo } from "@showtell/format";
import { parseColor } from "../inspect/design/color";
import { selects } from "../inspect/design/selectors";
import { rulesOf } from "../inspect/design/sheets";
import { splitOutside } from "../inspect/design/syntax";
import { lineageOf } from "../inspect/design/tree";
import { stylesOf } from "../inspect/styles";
import { matches, rootOf } from "../platform/dom";

type Styles = ElementInfo["styles"];

/** What a rule for a state gives to the element, or to an ancestor that it may inherit from. */
interface StateRule {
  owner: Element;
  keyframe: Keyframe;
  /** Its longhands, if it is in force at this moment. */
  inForce: string[];
}

const STATE = /(?<!\\):(?:hover|active|focus(?:-visible|-within)?)(?![\w-])/g;
const NEGATED_STATE = new RegExp(`:not\\(${STATE.source}\\)`, "g");
const ANYTHING = ":where(*)";
const ROUNDING = 0.005;

/**
 * The element's styles, with the recorded value wherever hover, focus or a press explains the difference. A script
 * cannot hover, so the page's rules for those states are tried on. A value that none of them gives is a real change.
 */
export function discountStates(element: Element, recorded: Styles, now: Styles): Styles {
  const properties = Object.keys({ ...recorded, ...now });
  if (properties.every((property) => recorded[property] === now[property])) return now;
  const rules = stateRulesOf(element);
  const looks = [...rules.map((rule) => [rule]), rules].map((tried) => tryOn(element, tried));
  const inForce = rules.flatMap((rule) => (rule.owner === element ? rule.inForce : []));
  const fades = [element, ...rules.map(({ owner }) => owner)].some((each) =>
    /[1-9]/.test(getComputedStyle(each).transitionDuration),
  );
  const isExplained = (property: string): boolean =>
    inForce.some((longhand) => isPartOf(longhand, property)) ||
    looks.some(
      ({ [property]: value }) =>
        value === recorded[property] ||
        (fades && value !== now[property] && isBetween(property, recorded[property], now[property], value)),
    );
  return Object.fromEntries(
    properties.flatMap((property) => {
      const value = (isExplained(property) ? recorded : now)[property];
      return value === undefined ? [] : [[property, value]];
    }),
  );
}

function stateRulesOf(element: Element): StateRule[] {
  const lineage = lineageOf(element);
  const found: StateRule[] = [];
  // The browser's own rule for a pressed link is in no stylesheet.
  const link = lineage.find((each) => matches(each, ":any-link"));
  if (link) found.push({ owner: link, keyframe: { color: "ActiveText" }, inForce: [] });
  for (const root of new Set(lineage.map(rootOf))) {
    for (const { selector, style } of rulesOf(root)) {
      if (selector.search(STATE) < 0) continue;
      for (const part of splitOutside(selector, ",").map((each) => each.trim())) {
        const affirmed = part.replace(NEGATED_STATE, ANYTHING);
        const always = affirmed.replace(STATE, ANYTHING);
        if (always === affirmed) continue;
        for (const owner of lineage.filter((each) => selects(always, root, each)))
          found.push({
            owner,
            keyframe: toKeyframe(style),
            inForce: selects(part, root, owner) ? [...style] : [],
          });
      }
    }
  }
  return found;
}

/** From the text, since a shorthand that holds a variable has no values for its longhands. */
function toKeyframe({ cssText }: CSSStyleDeclaration): Keyframe {
  return Object.fromEntries(
    splitOutside(cssText, ";").flatMap((declaration) => {
      const [, name, value] = /^\s*([\w-]+):(.*?)(?:!important)?\s*$/s.exec(declaration) ?? [];
      if (!name || name === "offset") return [];
      const key = name.startsWith("--")
        ? name
        : name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
      return [[key, value!.trim()]];
    }),
  );
}

/** As animations, cancelled before any is painted: they change no attribute, so the app sees nothing. */
function tryOn(element: Element, rules: StateRule[]): Styles {
  const animations: Animation[] = [];
  try {
    for (const { owner, keyframe } of rules) {
      const animation = new Animation(new KeyframeEffect(owner, [keyframe, keyframe], { fill: "both" }));
      animations.push(animation);
      animation.finish();
    }
    return stylesOf(element, false);
  } finally {
    for (const animation of animations) animation.cancel();
  }
}

/** As `border-top-color` is of `border-color`. */
function isPartOf(longhand: string, property: string): boolean {
  return new RegExp(`^${property.replace("-", "-(?:.+-)?")}(?:-(?:top|right|bottom|left|x|y))?$`).test(
    longhand,
  );
}

/** Whether a transition from one value to the other passes through this one, as it does during a quick click. */
function isBetween(property: string, ...values: (string | undefined)[]): boolean {
  const [middle, from, to] = values.map((value = property === "opacity" ? "1" : "") => {
    const color = property.endsWith("color") && parseColor(value);
    return color || (value.match(/-?[\d.]+/g)?.map(Number) ?? []);
  }) as [number[], number[], number[]];
  return (
    middle.length > 0 &&
    middle.every((amount, index) => {
      const ends = [from[index] ?? 0, to[index] ?? 0];
      return amount >= Math.min(...ends) - ROUNDING && amount <= Math.max(...ends) + ROUNDING;
    })
  );
}
