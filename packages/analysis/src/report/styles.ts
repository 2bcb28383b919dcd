import type { ElementInfo } from "@showtell/format";
import { code, name } from "./markdown";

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

/** For a remark that names no property. */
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

/** Each stylesheet that declares the attribute, with the property that it declares. */
export function stylesheetsOf(element: ElementInfo, attribute: string): [string, string][] {
  return propertiesOf(attribute).flatMap((property): [string, string][] => {
    const { stylesheet, token } = element.origins?.[property] ?? {};
    // A utility class is changed in the markup; its stylesheet is generated.
    const isUtility = token?.kind === "utility" && token.match === "declared";
    return stylesheet && !isUtility ? [[stylesheet, property]] : [];
  });
}

function valueOf({ styles, box }: ElementInfo, property: string): string | undefined {
  if (Object.hasOwn(styles, property)) return styles[property];
  return property === "width" || property === "height" ? `${Math.round(box[property])}px` : undefined;
}

function describeOrigin({ token, rule, stylesheet, inherited }: Origin = {}): string {
  const match = { declared: "token", value: "same value as token", approximate: "approximately token" };
  const where = [
    rule && (rule === "style" ? "its style attribute" : `rule ${code(rule, 80)}`),
    stylesheet && `in ${name(stylesheet)}`,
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
