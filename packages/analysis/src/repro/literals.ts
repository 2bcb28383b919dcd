import { escapeRegExp } from "@showtell/format";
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

/** An expression for the element's locator, once it is there. */
export function locate(target: Target): string {
  const named = byName(target);
  const renamed = !target.isControl && ofItsKind(target);
  return named
    ? `await one(${named}, ${hintsFor(target)}${renamed ? `, ${renamed}` : ""})`
    : recorded(target);
}

/** The same for a remark's element, with no waiting. Its text may be the very thing that a fix changes. */
export function locateNow(target: Target): string {
  const { isControl, alternatives } = target;
  const isNamed =
    isControl || alternatives[0]?.by === "test_id" || alternatives.some(({ by }) => by === "label");

  const candidates = (isNamed && byName(target)) || ofItsKind(target);
  return candidates
    ? `await pick(${candidates}, ${hintsFor(target).replace(/\s*\n\s*/g, " ")})`
    : recorded(target);
}

/** Whatever their text. Only an element in a row has enough else to be known by. */
function ofItsKind(target: Target): string | undefined {
  const { tag, classes, row } = target;
  const lasting = classes.find((name) => /^[a-z][\w-]*$/i.test(name));
  return row && `${scopeOf(target)}.locator(${quote(lasting ? `${tag}.${lasting}` : tag)})`;
}

function scopeOf({ within }: Target): string {
  return within.reduce(
    (outer, boundary) =>
      `${outer}.${boundary.kind === "frame" ? "frameLocator" : "locator"}(${quote(boundary.selector)})`,
    "page",
  );
}

function recorded(target: Target): string {
  return `${scopeOf(target)}.locator(${quote(target.selector)})`;
}

function byName(target: Target): string | undefined {
  const [best] = target.alternatives;
  const [scope, tag] = [scopeOf(target), quote(target.tag)];
  if (!best) return target.row && `${scope}.locator(${tag})`;
  const [value, name] = [quote(best.value), best.name ?? ""];
  const named = {
    test_id: /^(?:data-testid)?$/.test(name)
      ? `getByTestId(${value})`
      : `locator(${quote(`[${name}=${JSON.stringify(best.value)}]`)})`,
    role: `getByRole(${value}, { name: ${quote(name)}, exact: true })`,
    label: `getByLabel(${value}, { exact: true })`,
    // Text alone finds the innermost element that has it, which may lie inside the one meant.
    text: `locator(${tag}).filter({ hasText: ${wholeText(best.value)} })`,
  }[best.by];
  return `${scope}.${named}`;
}

/** Spaces are left open, since the recorded text has one between any two blocks. */
function wholeText(text: string): string {
  return `new RegExp(${quote(`^\\s*${text.split(" ").map(escapeRegExp).join("\\s*")}\\s*$`)})`;
}

function hintsFor(target: Target): string {
  const { row, nearbyText } = target;
  const hints = [
    `recorded: ${recorded(target)}`,
    row && `row: [${row.keys.map((key) => quote(key.replace(/…$/, ""))).join(", ")}]`,
    row?.column !== undefined && `column: ${Number(row.column)}`,
    row?.created && `newest: { of: ${quote(row.created)}, isFirst: ${row.end === "first"} }`,
    !row && nearbyText && `near: ${quote(nearbyText.slice(0, 60))}`,
  ];
  return `{\n${hints.flatMap((hint) => (hint ? `  ${hint},\n` : [])).join("")}}`;
}
