import type { ElementInfo } from "@showtell/format";
import { h, styled, type Child } from "../parts/dom";
import { sourceLink } from "../parts/editor";
import { facts, sourceOf } from "./facts";

const TOKEN_MATCHES = { declared: "", value: "same as ", approximate: "close to " };

export function elementPanel(element: ElementInfo, crop: Child): HTMLElement {
  const { tag, role, name, selector, within = [], box, contrast, components, styles, origins } = element;
  const properties = Object.keys(styles).sort(
    (a, b) => Number(!origins?.[a]?.token) - Number(!origins?.[b]?.token),
  );
  const path = [...within.map((boundary) => boundary.selector), selector].join(" >>> ");
  return h(
    "div",
    { class: "element", role: "group", "aria-label": "Element" },
    h("h3", {}, "Element"),
    crop,
    facts([
      ["Source", sourceOf(element.source)],
      ["Used at", sourceOf(element.used_at?.source)],
      ["Handler", sourceOf(element.handler)],
      ["Components", components?.join(" › ")],
      ["Selector", h("code", {}, path)],
      ["Role", role ?? tag, name && ` “${name}”`, element.disabled && ", disabled"],
      ["Text", element.text !== name && element.text],
      ["Size", `${Math.round(box.width)} × ${Math.round(box.height)}`],
      ["Contrast", contrast && `${contrast.ratio}:1, where WCAG AA needs ${contrast.required}:1`],
    ]),
    properties.length > 0 && h("h3", {}, "Styles"),
    facts(properties.map((property) => [property, ...styleOf(element, property)])),
  );
}

function styleOf({ styles, origins }: ElementInfo, property: string): Child[] {
  const value = styles[property]!;
  const { token, stylesheet, line = null } = origins?.[property] ?? {};
  const swatch =
    property.endsWith("color") && styled(h("i", { class: "swatch" }), { "background-color": value });
  return [
    h("span", {}, swatch, value),
    token && h("span", { class: "badge remark" }, TOKEN_MATCHES[token.match] + token.name),
    Boolean(token ?? line) && stylesheet && sourceLink({ file: stylesheet, line, column: null }),
  ];
}
