import { isWithheld } from "@showtell/redact";
import { judge } from "../checks/judge";
import { compareWrites, type WriteChange } from "../checks/other-writes";
import type { CheckedRemark } from "../checks/remark-checks";
import type { Experiment } from "../compare/experiment";
import type { Change } from "../compare/page-changes";
import { bindExpectations } from "../expectations/bind";
import type { Expectation } from "../expectations/expectation";
import { pathOf, pathPattern } from "../requests/addresses";
import { viewOf } from "../script/observations";
import { plainText } from "../text/page-lines";
import { isVolatile } from "../text/same-text";
import { readBody } from "../values/bodies";

const MAX_SUGGESTIONS = 2;
const MAX_TEXT = 80;

/** Expectations that would pin today's result. Whether that result is right, only the person's note can say. */
export function suggestExpectations(experiment: Experiment, remarks: CheckedRemark[]): Expectation[] {
  const open = remarks.filter(({ outcome }) => outcome === "needs_look" || outcome === "not_found");
  const hasSeveral = experiment.session.remarks.length > 1;
  const ofRemarks = open.flatMap((remark): Expectation[] => {
    const expectation = remark.changes
      .flatMap((change) => pin(change, remark) ?? [])
      .find((one) => wouldProve(one, remark.number, experiment));
    return expectation ? [{ ...expectation, ...(hasSeveral && { remark: remark.number }) }] : [];
  });
  const all = [
    ...ofRemarks.slice(0, 1),
    ...compareWrites(experiment).flatMap(pinWrite),
    ...ofRemarks.slice(1),
  ];
  const distinct = new Map(all.map((one) => [JSON.stringify(one), one]));
  return [...distinct].flatMap(([text, one]) => (isWithheld(text) ? [] : one)).slice(0, MAX_SUGGESTIONS);
}

/** Whether it holds now and did not in the baseline, as far as the two views of the remark tell. */
function wouldProve(
  expectation: Expectation,
  remark: number,
  { session, baseline, replay }: Experiment,
): boolean {
  const [bound] = bindExpectations(session, [{ ...expectation, remark }]);
  const [then, now] = [baseline.observations, replay].map(
    ({ remarks }) => remarks[remark] && judge(bound!, viewOf(remarks[remark])).holds,
  );
  return then !== true && now !== false;
}

function pin(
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
    return { order: [after, before].map((line) => plainText(line).slice(0, MAX_TEXT)), in: scope };
  if (property === "text" && where !== "element")
    return after
      ? { has: plainText(after).slice(0, MAX_TEXT), in: scope }
      : { lacks: plainText(before!).slice(0, MAX_TEXT), in: "page" };
  return property === "count" && scope !== "page" && after ? { count: Number(after), in: scope } : undefined;
}

function pinWrite({ then, now, differences }: WriteChange): Expectation[] {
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

/** As it is typed in a shell. */
export function asFlag(expectation: Expectation): string {
  const [[kind, value], more] = Object.entries(expectation) as [[string, unknown], unknown];
  const written = !more && typeof value === "string" ? `${kind}=${value}` : JSON.stringify(expectation);
  return `--expect '${written.replaceAll("'", String.raw`'\''`)}'`;
}
