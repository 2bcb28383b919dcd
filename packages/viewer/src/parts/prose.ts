import { h, type Child } from "./dom";

const CODE_SPAN = /(?<!`)(`+)(?!`)(.*?[^`])\1(?!`)/g;

/** A line in the report's wording. Its only markup is the code span, which is what holds recorded text. */
export function inline(line: string): Child[] {
  const parts: Child[] = [];
  let from = 0;
  for (const match of line.matchAll(CODE_SPAN)) {
    parts.push(line.slice(from, match.index), h("code", {}, match[2]!.trim()));
    from = match.index + match[0].length;
  }
  return [...parts, line.slice(from)];
}

export function plain(line: string): string {
  return line.replace(CODE_SPAN, "$2");
}

/** Headings and list items, as the report writes them. */
export function prose(text: string): HTMLElement {
  const lines = text.split("\n").filter((line) => line.trim());
  return h("div", { class: "prose" }, ...lines.map(block));
}

function block(line: string): HTMLElement {
  const [, indent, marker = "", rest = ""] = /^( *)(?:(#+|-|\d+\.) )?(.*)$/s.exec(line)!;
  if (marker.startsWith("#")) return h(marker === "#" ? "h2" : "h3", {}, ...inline(rest));
  return h(
    "p",
    { class: indent ? "nested" : undefined },
    (marker || indent) && h("span", { class: "marker" }, marker === "-" ? "•" : marker),
    h("span", {}, ...inline(rest)),
  );
}
