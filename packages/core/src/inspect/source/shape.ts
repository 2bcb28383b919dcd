import { collapseSpace } from "@showtell/format";
import { read, tagOf } from "../../tools/dom";

/** What an element has in common with the tag that produced it. It is compared with source text, and never stored. */
export interface Shape {
  tag: string;
  /** By lower-case name. */
  attributes: Map<string, string>;
  leadingText: string;
}

export function shapeOf(element: Element): Shape {
  const attributes = [...read(element, "attributes")].map(
    ({ name, value }) => [name.toLowerCase(), value] as const,
  );
  const first = read(element, "firstChild");
  return {
    tag: tagOf(element),
    attributes: new Map(attributes),
    leadingText: first?.nodeType === Node.TEXT_NODE ? collapseSpace(first.nodeValue!.slice(0, 400)) : "",
  };
}
