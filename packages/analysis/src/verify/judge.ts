import { collapseSpace, escapeRegExp, type Region, type Snapshot } from "@showtell/format";
import { pathOf, type Call } from "../traffic";
import type { Assignment } from "./assignments";
import type { Expectation } from "./expectation";
import { readBody, readFields } from "./json-differences";
import { withoutOrigin } from "./step-changes";

/** The page at one moment, as far as an expectation can ask about it. */
export interface Scene {
  /** In the seconds of its session. */
  t: number;
  url: string;
  calls: Call[];
  page?: Region;
  /** The remark's element and what lies around it, innermost first. It lacks the element if that is gone. */
  regions: Region[];
  /** What the expectation's selector matches. Undefined in a recording, where nobody asked. */
  matches?: Region[];
  /** The computed value of each property that it names, and what the wanted value computes to there. */
  styles?: Record<string, { actual: string; wanted: string }>;
}

/** `holds` is undefined where the scene cannot say. `found` is what was there. */
interface Judgement {
  holds?: boolean;
  found: string;
}

const MARKS =
  / ?\[(?:x| ?|(?:checked|selected|pressed|expanded|current|invalid|disabled|\w+scending|, )+)\]/g;

/** How often the text of a `has` is there. One more than before a write is that write's doing. */
export function occurrences(assignment: Assignment, scene: Scene): number {
  const { has, selector } = assignment.expectation;
  const regions = (selector ? scene.matches : scopeOf(assignment, scene)) ?? [];
  return has
    ? bare(regions.flatMap(({ lines }) => lines.map(withoutValues)).join("")).split(bare(has)).length - 1
    : 0;
}

export function sceneOf({ t, url, page, subjects }: Snapshot, strays: Region[] = []): Scene {
  return { t, url, calls: [], page, regions: subjects[0]?.regions ?? strays };
}

export function judge(assignment: Assignment, scene: Scene): Judgement {
  const { expectation } = assignment;
  const { url, request, selector, present, gone, count, style } = expectation;
  if (url) return { holds: isAt(scene.url, url), found: withoutOrigin(scene.url) };
  if (request) return judgeRequest(expectation, scene.calls);
  if (selector && !scene.matches) return { found: "" };
  if (selector && count !== undefined)
    return { holds: scene.matches!.length === count, found: String(scene.matches!.length) };

  const regions = selector ? scene.matches! : scopeOf(assignment, scene);
  if (!regions) return { found: "" };
  if (present ?? gone)
    return { holds: regions.length > 0 === Boolean(present), found: regions.length ? "there" : "gone" };
  if (!regions.length) return { holds: expectation.lacks !== undefined && !selector, found: "nothing there" };
  if (count !== undefined)
    return { holds: regions[0]!.count === count, found: String(regions[0]!.count ?? "no list") };
  if (!style) return judgeText(assignment, regions);
  const styles = Object.entries(scene.styles ?? {});
  return {
    holds: scene.styles && styles.every(([, { actual, wanted }]) => actual === wanted),
    found: styles.map(([property, { actual }]) => `${property}: ${actual}`).join("; "),
  };
}

/** The part of the page that it is about: none if that is gone, and undefined if the scene does not show it. */
export function scopeOf(
  { expectation, isOnElement }: Assignment,
  { page, regions }: Scene,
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

function judgeText({ expectation, isStated }: Assignment, regions: Region[]): Judgement {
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

function judgeRequest({ request, body }: Expectation, calls: Call[]): Judgement {
  const [, method, address] = /^(?:([A-Z]+) )?(.*)$/s.exec(request!)!;
  const made = calls.filter(
    (call) => (method ?? call.method) === call.method && isAt(call.url, address!, true),
  );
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

/** What is still being typed has not been saved. */
function withoutValues(line: string): string {
  return plainText(line).replace(/\[.*?\]/g, "");
}

function plainText(line: string): string {
  return line.replace(MARKS, "").replaceAll(" | ", " ");
}

/** Where one element ends and the next begins, nobody can tell whether there is a space. */
function bare(text: string): string {
  return text.replace(/\s/g, "");
}
