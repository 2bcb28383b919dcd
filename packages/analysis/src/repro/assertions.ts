import type { Region, Remark, Session } from "@showtell/format";
import type { Assignment } from "../verify/assignments";
import { scopeOf, statedPattern } from "../verify/judge";
import { locateNow, quote } from "./literals";
import { subjectsOf } from "./subjects";

const ROW = "xpath=ancestor-or-self::*[self::tr or self::li or self::article or @role='row'][1]";
const DATA_ROWS =
  ":is(tr,[role=row]):not(thead *,tfoot *):has(td:not([colspan]:only-child),[role=cell],[role=gridcell])";
const BY_KIND: Partial<Record<Region["kind"], string>> = {
  table: "table,[role=table],[role=grid]",
  list: "ul,ol,[role=list]",
  dialog: "dialog,[role=dialog],[role=alertdialog]",
  pager: "[class*=pagina i],[class*=pager i]",
};

/** The statement that asserts in a Playwright test what `showtell verify` judges. */
export function toAssertion(assignment: Assignment, session: Session): string {
  const { expectation, isStated } = assignment;
  const { text, has, lacks, present, gone, count, order, style, url, request, body, selector } = expectation;
  const check = (read: string, matcher: string): string =>
    `await eventually(${quote(JSON.stringify(expectation))}, async () => ${read}).${matcher};`;
  if (url) return check(`isAt(page.url(), ${quote(url)})`, "toBe(true)");
  if (request) return check(`app.sent(${quote(request)}, ${literal(body ?? {})})`, "toBe(true)");

  const { kind, locator } = selector
    ? { kind: undefined, locator: written(selector) }
    : scope(assignment, session);
  const visible = `${locator}.filter({ visible: true })`;
  if (present ?? gone) return check(`${visible}.count()`, present ? "not.toBe(0)" : "toBe(0)");
  if (count !== undefined) {
    const rows = kind === "list" ? ":scope > *" : DATA_ROWS;
    const counted = selector ? visible : `${locator}.locator(${quote(rows)}).filter({ visible: true })`;
    return check(`${counted}.count()`, `toBe(${Number(count)})`);
  }
  if (style) return check(`unlikeStyles(${visible}, ${literal(style)})`, "toEqual([])");
  if (isStated)
    return check(`textOf(${visible})`, `toMatch(new RegExp(${quote(statedPattern(has!).source)}, "i"))`);
  const bare = (words: string): string => quote(words.replace(/\s/g, ""));
  const read = `(await textOf(${visible})).replace(/\\s/g, "")`;
  if (order) return check(`inOrder(${read}, [${order.map(bare).join(", ")}])`, "toBe(true)");
  if (text !== undefined) return check(read, `toBe(${bare(text)})`);
  return check(read, has === undefined ? `not.toContain(${bare(lacks!)})` : `toContain(${bare(has)})`);
}

function scope(assignment: Assignment, session: Session): { kind: Region["kind"]; locator: string } {
  const remark: Remark | undefined = session.remarks[(assignment.remark ?? 0) - 1];
  const [target] = subjectsOf(remark, session);
  const blank = { selector: "body", box: { x: 0, y: 0, width: 0, height: 0 }, lines: [], looks: [] };
  const regions = remark?.snapshot?.subjects[0]?.regions ?? [{ ...blank, kind: "element" as const }];
  const [region] =
    scopeOf(assignment, { t: 0, url: "", calls: [], page: { ...blank, kind: "page" }, regions }) ?? [];
  const kind = region?.kind ?? assignment.expectation.in ?? "page";
  if (kind === "page" || !target) return { kind, locator: 'page.locator("body")' };
  const element = `(${locateNow(target)})`;
  if (kind === "element") return { kind, locator: element };
  if (kind === "row") return { kind, locator: `${element}.locator(${quote(ROW)})` };
  if (region) return { kind, locator: `page.locator(${quote(region.selector)})` };
  return { kind, locator: `page.locator(${quote(BY_KIND[kind] ?? "body")}).filter({ has: ${element} })` };
}

/** A selector of Chrome's Recorder. */
function written(selector: string): string {
  const [, engine, rest = selector] = /^(aria|text|xpath|pierce)\/(.*)$/s.exec(selector) ?? [];
  if (engine === "text") return `page.getByText(${quote(rest)})`;
  if (engine !== "aria") return `page.locator(${quote(`${engine === "xpath" ? "xpath" : "css"}=${rest}`)})`;
  const [, name = "", role] = /^(.*?)(?:\[role="(\w+)"\])?$/s.exec(rest)!;
  if (role)
    return `page.getByRole(${quote(role)} as "button"${name && `, { name: ${quote(name)}, exact: true }`})`;
  return `page.getByLabel(${quote(name)}, { exact: true }).or(page.getByText(${quote(name)}, { exact: true }))`;
}

function literal(data: object): string {
  return `JSON.parse(${quote(JSON.stringify(data))})`;
}
