import type { Target } from "./target";
import { isWithheld } from "./variables";

/** Recorded text as a string literal on one line, with nothing invisible in it. */
export function quote(text: string): string {
  return JSON.stringify(String(text)).replace(
    /[\p{Cc}\p{Cf}\u2028\u2029]/gu,
    (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
}

/** A session is a file that anyone may have edited, so not even its numbers are written as they come. */
export function numbers(values: Record<string, number>): string {
  const fields = Object.entries(values).map(([key, value]) => `${key}: ${Number(value)}`);
  return `{ ${fields.join(", ")} }`;
}

/** An address's path, with `*` for each part that may differ next time: ids, and what was redacted. */
export function pathPattern(url: string): string {
  const path = url.replace(/^[a-z]+:\/\/[^/?#]*/i, "").replace(/[?#].*/s, "") || "/";
  const varies = (part: string): boolean => /^\d+$|\d{4}|^[\da-f-]{16,}$|…/i.test(part) || isWithheld(part);
  return path
    .split("/")
    .map((part) => (varies(part) ? "*" : part))
    .join("/");
}

export function requestPattern({ method, url }: { method: string; url: string }): string {
  return quote(`${method === "UNKNOWN" ? "*" : method} ${pathPattern(url)}`);
}

/** An expression for the element's locator. */
export function locate({ alternatives: [best], selector, within, nearbyText, tag }: Target): string {
  const scope = within.reduce(
    (outer, boundary) =>
      `${outer}.${boundary.kind === "frame" ? "frameLocator" : "locator"}(${quote(boundary.selector)})`,
    "page",
  );
  const recorded = `${scope}.locator(${quote(selector)})`;
  if (!best) return recorded;
  const [value, name] = [quote(best.value), best.name ?? ""];
  const named = {
    test_id: /^(?:data-testid)?$/.test(name)
      ? `getByTestId(${value})`
      : `locator(${quote(`[${name}=${JSON.stringify(best.value)}]`)})`,
    role: `getByRole(${value}, { name: ${quote(name)}, exact: true })`,
    label: `getByLabel(${value}, { exact: true })`,
    // Text alone finds the innermost element that has it, which may lie inside the one meant.
    text: `getByText(${value}, { exact: true }).and(${scope}.locator(${quote(tag)}))`,
  }[best.by];
  const hints = [`recorded: ${recorded}`, ...(nearbyText ? [`near: ${quote(nearbyText.slice(0, 60))}`] : [])];
  return `await one(${scope}.${named}, {\n${hints.map((hint) => `  ${hint},\n`).join("")}})`;
}
