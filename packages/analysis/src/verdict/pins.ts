// A pin is an expectation that says that something is as it is today.
import { isWithheld } from "@showtell/redact";
import type { WriteChange } from "../checks/other-writes";
import type { CheckedRemark } from "../checks/remark-checks";
import type { Change } from "../compare/page-changes";
import type { Expectation } from "../expectations/expectation";
import { pathOf, pathPattern } from "../requests/addresses";
import { plainText } from "../text/page-lines";
import { isVolatile } from "../text/same-text";
import { readBody } from "../values/bodies";

const MAX_TEXT = 80;

/** A line of the page that is there, or is not. */
export function pinLine(kind: "has" | "lacks", line: string): Expectation {
  return { [kind]: plainText(line).trim().slice(0, MAX_TEXT), in: "page" };
}

export function pinChange(
  { where, property, before, after }: Change,
  { changes, elements }: CheckedRemark,
): Expectation | undefined {
  if (isWithheld(after ?? "")) return undefined;
  const scope =
    /^(?:row|list|table|pager|dialog)$/.test(where) && elements.length ? (where as "row") : "page";
  if (where === "element" && property === "text" && after && after.length <= MAX_TEXT)
    return changes.filter((other) => other.where === where && other.property === property).length > 1
      ? { has: plainText(after) }
      : { text: plainText(after).replace(/^\[(.*)\]$/, "$1") };
  if (
    where === "element" &&
    after &&
    /^[a-z-]+$/.test(property) &&
    !/^(?:text|presence|order)$/.test(property)
  )
    return { style: { [property]: after } };
  if (property === "address" && after) return { url: after };
  if (property === "order" && before && after)
    return { order: [after, before].map((line) => plainText(line).trim().slice(0, MAX_TEXT)), in: scope };
  if (property === "text" && where !== "element")
    return after ? { has: plainText(after).slice(0, MAX_TEXT), in: scope } : pinLine("lacks", before!);
  return property === "count" && scope !== "page" && after ? { count: Number(after), in: scope } : undefined;
}

export function pinWrite({ then, now, differences }: WriteChange): Expectation[] {
  const { method, url } = (now ?? then)!;
  const hasOtherPath = differences.some(({ property }) => property === "path");
  if (method === "SEND" || (then?.hasFailed && !hasOtherPath)) return [];
  // Where the row itself is in question, a star would hide it.
  const path = (hasOtherPath || !then) && !isVolatile(url) ? pathOf(url) : pathPattern(url);
  const request = `${method} ${path}${/\?\/\w+$/.exec(url)?.[0] ?? ""}`;
  if (!now) return [{ unsent: request }];
  const fields = Object.entries(Object(readBody(now.body))).filter(([key]) =>
    differences.some(({ property }) => property.split(".")[1] === key),
  );
  return [{ request, ...(fields.length > 0 && { body: Object.fromEntries(fields) }) }];
}
