import { collapseSpace, escapeRegExp, type Region } from "@showtell/format";
import type { BoundExpectation } from "../expectations/bind";
import type { Expectation } from "../expectations/expectation";
import { pathOf, withoutOrigin } from "../requests/addresses";
import type { Call } from "../requests/requests";
import type { PageView } from "../script/observations";
import { plainText, withoutValues } from "../text/page-lines";
import { readBody, readFields } from "../values/bodies";

/** `holds` is undefined where the view cannot say. `found` is what was there. */
interface Judgement {
  holds?: boolean;
  found: string;
  /** It holds of what was around an element that is gone. */
  isAround?: boolean;
}

/** How often the text of a `has` is there. One more than before a write is that write's doing. */
export function occurrences(bound: BoundExpectation, view: PageView): number {
  const { has, selector } = bound.expectation;
  const regions = (selector ? view.matches : scopeOf(bound, view)) ?? [];
  return has
    ? bare(regions.flatMap(({ lines }) => lines.map(withoutValues)).join("")).split(bare(has)).length - 1
    : 0;
}

/** `calls` are the requests that had been made by then. */
export function judge(bound: BoundExpectation, view: PageView, calls: Call[] = []): Judgement {
  const { expectation } = bound;
  const { url, request, unsent, state, selector, present, gone, lacks, count, style } = expectation;
  if (url) return { holds: isAt(view.url, url), found: withoutOrigin(view.url) };
  if (request) return judgeRequest(expectation, calls);
  if (unsent) {
    const { holds, found } = judgeRequest({ request: unsent }, calls);
    return { holds: !holds, found };
  }
  if (state) return judgeState(state.equals, view.state);
  // Whatever is to be gone is gone from a blank page too.
  const asksForAbsence = (gone ?? lacks) !== undefined || count === 0;
  if (asksForAbsence && view.page?.lines.length === 0) return { holds: false, found: "a blank page" };
  if (selector && !view.matches) return { found: "" };
  if (selector && count !== undefined)
    return { holds: view.matches!.length === count, found: String(view.matches!.length) };

  const regions = selector ? view.matches! : scopeOf(bound, view);
  if (!regions) return { found: "" };
  if (present ?? gone)
    return { holds: regions.length > 0 === Boolean(present), found: regions.length ? "there" : "gone" };
  if (count === undefined && !style) return judgeWords(bound, view, regions);
  if (!regions.length) return { holds: false, found: "nothing there" };
  if (!style) return { holds: regions[0]!.count === count, found: String(regions[0]!.count ?? "no list") };
  const styles = Object.entries(view.styles ?? {});
  return {
    holds: view.styles && styles.every(([, { actual, wanted }]) => actual === wanted),
    found: styles.map(([property, { actual }]) => `${property}: ${actual}`).join("; "),
  };
}

/** A fix may put another element in the place of the one that was pointed at, as a first row in that of "No results". */
function judgeWords(bound: BoundExpectation, { inPlace }: PageView, regions: Region[]): Judgement {
  const { selector, text, has, in: scope } = bound.expectation;
  const own = regions.length ? judgeText(bound, regions) : { holds: false, found: "nothing there" };
  const isAboutElement = !selector && (scope ? scope === "element" : bound.isOnElement || text !== undefined);
  const mayBeInPlace = inPlace && isAboutElement && (!regions.length || (has ?? text) !== undefined);
  if (own.holds || !mayBeInPlace) return own;
  const other = judgeText(bound, [inPlace]);
  if (other.holds) return { ...other, isAround: inPlace.isAround };
  return regions.length ? own : other;
}

function judgeState(wanted: unknown, values?: unknown[]): Judgement {
  const fitting = values?.find((value) => contains(value, wanted));
  return {
    holds: values && fitting !== undefined,
    found: values?.length ? JSON.stringify(fitting ?? values[0]) : "no such state",
  };
}

/** The part of the page that it is about: none if that is gone, and undefined if the view does not show it. */
function scopeOf(
  { expectation, isOnElement }: BoundExpectation,
  { page, regions }: PageView,
): Region[] | undefined {
  const { text, present, gone, style, count, order } = expectation;
  const ofKind = (kinds: RegExp): Region[] => regions.filter(({ kind }) => kinds.test(kind)).slice(0, 1);
  const wholePage = page && [page];
  if (expectation.in === "page") return wholePage;
  if (expectation.in === "table" && !isOnElement && !ofKind(/table/).length) return wholePage;
  if (expectation.in) return page && ofKind(new RegExp(expectation.in));
  if ((text ?? present ?? gone ?? style) !== undefined) return ofKind(/element/);
  if (!isOnElement) return wholePage;
  if (count === undefined && !order) return ofKind(/element/);
  const rows = ofKind(/list|table/);
  return rows.length ? rows : wholePage;
}

function judgeText({ expectation, isStated }: BoundExpectation, regions: Region[]): Judgement {
  const { text, has, lacks, order } = expectation;
  const lines = regions.flatMap((region) => region.lines).map(plainText);
  const found = lines.join(" ");
  const isCut = regions.some(({ cut }) => cut);
  if (text !== undefined) {
    const value = /^\[(.*)\]$/s.exec(found)?.[1];
    return {
      holds: [found, value].some((one) => one !== undefined && bare(one) === bare(text)),
      found: value ?? found,
    };
  }
  if (order) {
    const places = order.map((part) => bare(found).indexOf(bare(part)));
    const seen = order.filter((_, index) => places[index]! >= 0);
    const byPlace = seen.toSorted((a, b) => places[order.indexOf(a)]! - places[order.indexOf(b)]!);
    return {
      holds: places.every((at, index) => at > (places[index - 1] ?? -1)),
      found: byPlace.join(", ") || "none",
    };
  }
  const includes = (line: string): boolean =>
    isStated ? statedPattern(has!).test(line) : bare(line).includes(bare(has ?? lacks!));
  const isThere = includes(found);
  // What lies past the cut is unknown.
  return {
    holds: isCut && !isThere ? undefined : isThere === (has !== undefined),
    found: lines.find(includes) ?? found,
  };
}

/** People say "80 dollars" of `$80.00`, and mean neither `$180.00` nor, by "paid", `Unpaid`. */
export function statedPattern(value: string): RegExp {
  const [, sign, whole, fraction = ""] =
    /^([-−]?)\D?\s?(\d[\d,]*)(?:\.(\d+?)0*)?\s?[%€元]?$/.exec(value) ?? [];
  if (whole === undefined) {
    const [start, end] = [
      /^[a-z\d]/i.test(value) ? "(?<![a-z\\d])" : "",
      /[a-z\d]$/i.test(value) ? "(?![a-z\\d])" : "",
    ];
    return new RegExp(start + escapeRegExp(collapseSpace(value)) + end, "i");
  }
  const digits = whole.replaceAll(",", "").replace(/\B(?=(?:\d{3})+$)/g, "[, ]?");
  const decimals = Number(fraction) ? `[.,]${fraction}0*` : "(?:[.,]0{1,2})?";
  const minus = sign ? "[-−]\\D?" : "(?<![-−]\\D?)";
  return new RegExp(`(?<!\\d[.,:/]?)${minus}${digits}${decimals}(?![.,:/]?\\d)`);
}

/** Whether it is one such as `PUT /api/orders/*`. */
export function isRequest(call: Call, written: string): boolean {
  const [, method, address] = /^(?:([A-Z]+) )?(.*)$/s.exec(written)!;
  return (method ?? call.method) === call.method && isAt(call.url, address!, true);
}

export function isAsExpected(call: Call, expectation: Expectation): boolean {
  return judgeRequest(expectation, [call]).holds === true;
}

function judgeRequest({ request, body }: Expectation, calls: Call[]): Judgement {
  const made = calls.filter((call) => isRequest(call, request!));
  const fitting = made.find((call) => !body || contains(readBody(call.body), body));
  const nearest = fitting ?? made.at(-1);
  return {
    holds: !fitting && made.some((call) => call.body === undefined) ? undefined : Boolean(fitting),
    found: nearest
      ? `${nearest.method} ${withoutOrigin(nearest.url)} ${nearest.body ?? ""}`.trim()
      : "no such request",
  };
}

/** A star stands for one part of the path. A page's query must be the same, and a request's may have more. */
function isAt(url: string, wanted: string, mayHaveMore = false): boolean {
  const [actual, expected] = [url, wanted].map((one) => {
    const [page, hash = ""] = withoutOrigin(one).split("#");
    return {
      parts: pathOf(page!).replace(/\/$/, "").split("/"),
      query: readFields(page!.split("?")[1] ?? ""),
      hash,
    };
  });
  return (
    actual!.parts.length === expected!.parts.length &&
    expected!.parts.every((part, index) => part === "*" || part === actual!.parts[index]) &&
    contains(actual!.query, expected!.query) &&
    (mayHaveMore || (contains(expected!.query, actual!.query) && actual!.hash === expected!.hash))
  );
}

function contains(actual: unknown, wanted: unknown): boolean {
  if (typeof wanted !== "object" || wanted === null) return actual === wanted;
  if (typeof actual !== "object" || actual === null) return false;
  if (Array.isArray(wanted) && wanted.length !== (actual as unknown[]).length) return false;
  return Object.entries(wanted).every(([key, value]) => contains(Reflect.get(actual, key), value));
}

/** Where one element ends and the next begins, nobody can tell whether there is a space. */
function bare(text: string): string {
  return text.replace(/\s/g, "");
}
