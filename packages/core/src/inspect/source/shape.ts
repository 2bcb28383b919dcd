import { collapseSpace } from "@showtell/format";
import { read, tagOf } from "../../platform/dom";

/** What an element has in common with the tag that produced it. It is compared with source text, and never stored. */
export interface Shape {
  tag: string;
  /** By lower-case name. */
  attributes: Map<string, string>;
  leadingText: string;
  /** Its place among the siblings that have its tag, and their number. */
  twin?: [index: number, count: number];
}

const MAX_TWINS = 50;

export function shapeOf(element: Element): Shape {
  const attributes = [...read(element, "attributes")].map(
    ({ name, value }) => [name.toLowerCase(), value] as const,
  );
  const first = read(element, "firstChild");
  return {
    tag: tagOf(element),
    attributes: new Map(attributes),
    twin: twinOf(element),
    leadingText: first?.nodeType === Node.TEXT_NODE ? collapseSpace(first.nodeValue!.slice(0, 400)) : "",
  };
}

function twinOf(element: Element): Shape["twin"] {
  const parent = read(element, "parentElement");
  const siblings = parent && read(parent, "children");
  if (!siblings || siblings[MAX_TWINS]) return undefined;
  const twins = [...siblings].filter((other) => tagOf(other) === tagOf(element));
  return [twins.indexOf(element), twins.length];
}

/** What the tag of a component must look like, to have given it these props. */
export function usageShape(tag: string, props: object | null | undefined, { leadingText }: Shape): Shape {
  const literal = Object.entries(props ?? {}).filter(([, value]) => typeof value === "string");
  return {
    tag,
    leadingText,
    attributes: new Map(
      literal.map(([name, value]) => [name.toLowerCase().replace(/^classname$/, "class"), value]),
    ),
  };
}
