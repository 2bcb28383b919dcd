import type { ElementInfo, Intent } from "@showtell/format";
import { code, name } from "../text/markdown";

type Origin = NonNullable<ElementInfo["origins"]>[string];

const TELLING_STYLES = ["color", "background-color", "font-size", "font-weight", "padding", "opacity"];

/** The recorded properties that bear on the one a person named. */
const RELATED = new Map([
  ["border", ["border-width", "border-color"]],
  ["border-color", ["border-color", "border-width"]],
  ["text-decoration", ["text-decoration-line"]],
  ["background", ["background-color", "background-image"]],
  ["color", ["color", "background-color"]],
  ["gap", ["gap", "margin"]],
]);

const LOOKS =
  /\b(?:colou?rs?|fonts?|ugly|styl\w+|design|layout|align\w*|spacing|contrast|(?:un)?readable|legible|hard to (?:read|see)|cut off|clipped|overlap\w*|cramped|cluttered|messy|pretty(?! \w)|dull|busy)\b|颜色|样式|字体|对齐|难看|看不清/i;
/** Below this contrast ratio, even large text fails WCAG AA. */
const POOR_CONTRAST = 3;
/** White on a brand's colour is often below 3, and a remark on a control is mostly about what it does. */
const POOR_CONTRAST_OF_CONTROL = 2;

/** Needs a CSS property or a word about appearance, since "this looks wrong" is often said of a wrong amount. */
export function isAboutLooks(text: string, intents: Intent[]): boolean {
  return intents.some(({ attribute }) => attribute) || LOOKS.test(text);
}

/** Poor contrast is reported whatever the remark says, since it may be what the person meant, unless a library chose it. */
export function isHardToRead({ contrast, pressable, origins }: ElementInfo): boolean {
  const sheets = propertiesOf("color").flatMap((property) => origins?.[property]?.stylesheet ?? []);
  const limit = pressable ? POOR_CONTRAST_OF_CONTROL : POOR_CONTRAST;
  return contrast !== undefined && contrast.ratio < limit && !(sheets.length && sheets.every(isLibrary));
}

export function propertiesOf(attribute: string): string[] {
  return RELATED.get(attribute) ?? [attribute];
}

/** Such as `` `800` (token font-extrabold, rule `.title` in src/app.css) ``. Undefined when it was not recorded. */
export function currentValue(element: ElementInfo, attribute: string): string | undefined {
  const values = propertiesOf(attribute).flatMap((property) => {
    const value = valueOf(element, property);
    if (!value) return [];
    const shown = code(property === attribute ? value : `${property}: ${value}`);
    return shown + describeOrigin(element.origins?.[property]);
  });
  return values.join(" and ") || undefined;
}

/** The element's main styles, for a remark that names no property. */
export function tellingStyles({ styles, origins }: ElementInfo): string | undefined {
  const present = TELLING_STYLES.filter((property) => styles[property]);
  if (!present.length) return undefined;
  const tokens = present.flatMap((property) => {
    const token = origins?.[property]?.token;
    return token?.match === "declared" ? `${property} from ${code(token.name, 60)}` : [];
  });
  const values = present.map((property) => `${property}: ${styles[property]}`);
  return code(values.join("; "), 200) + aside(tokens);
}

/** The app's stylesheet behind a style, such as `src/app.css:12`, if that is where to change it. */
export function stylesheetOf({ stylesheet, line, token }: Origin = {}): string | undefined {
  // A utility class is changed in the markup; its stylesheet is generated.
  const isUtility = token?.kind === "utility" && token.match === "declared";
  if (!stylesheet || isUtility || isLibrary(stylesheet)) return undefined;
  return line ? `${stylesheet}:${line}` : stylesheet;
}

/** Each of the app's stylesheets that declares the attribute, with the property that it declares. */
export function stylesheetsOf(element: ElementInfo, attribute: string): [string, string][] {
  return propertiesOf(attribute).flatMap((property): [string, string][] => {
    const stylesheet = stylesheetOf(element.origins?.[property]);
    return stylesheet ? [[stylesheet, property]] : [];
  });
}

function isLibrary(stylesheet: string): boolean {
  return stylesheet.includes("node_modules/");
}

function valueOf({ styles, box }: ElementInfo, property: string): string | undefined {
  if (Object.hasOwn(styles, property)) return styles[property];
  return property === "width" || property === "height" ? `${Math.round(box[property])}px` : undefined;
}

export function describeOrigin({ token, rule, stylesheet, line, inherited }: Origin = {}): string {
  const match = { declared: "token", value: "same value as token", approximate: "approximately token" };
  const where = [
    rule && (rule === "style" ? "its style attribute" : `rule ${code(rule, 80)}`),
    stylesheet && `in ${name(line ? `${stylesheet}:${line}` : stylesheet)}`,
  ];
  return aside([
    token && `${match[token.match]} ${code(token.name, 60)}`,
    inherited ? "inherited" : "",
    where.filter(Boolean).join(" "),
  ]);
}

function aside(parts: (string | undefined)[]): string {
  const text = parts.filter(Boolean).join(", ");
  return text && ` (${text})`;
}
