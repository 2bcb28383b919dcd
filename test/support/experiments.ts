// Made-up bugs, judged as `verify` judges them but with no browser.
import { expect } from "vitest";
import { findChangedData } from "../../packages/analysis/src/checks/changed-data";
import { findReproduction } from "../../packages/analysis/src/checks/reproduction";
import { learnNoise, sameButForNoise } from "../../packages/analysis/src/compare/noise";
import { bindExpectations } from "../../packages/analysis/src/expectations/bind";
import { readExpectations } from "../../packages/analysis/src/expectations/expectation";
import { planReplay } from "../../packages/analysis/src/plan/plan";
import { keyOf, viewOf } from "../../packages/analysis/src/script/observations";
import { decide } from "../../packages/analysis/src/verdict/decide";
import { passesEveryCheck, toFindings } from "../../packages/analysis/src/verdict/findings";
import { asFlag, suggestExpectations } from "../../packages/analysis/src/verdict/suggestions";
import { element, request, sessionOf } from "./sessions";

const ADDRESS = "http://localhost:5173/cart";
const isSame = (a, b) => a === b;

/** Content that a remark points at, which is the same element whatever it reads. */
export const label = (text, more = {}) =>
  element(text, { tag: "span", selector: "span.label", role: null, pressable: false, ...more });

export const write = (method, path, body, status = 200) =>
  request(0, path, status, { method, request_body: body && JSON.stringify(body) });

export const answer = (data) => request(0, "/api/data", 200, { response_body: JSON.stringify(data) });

export const message = (text) => ({ type: "page_message", t: 0, kind: "alert", text });

function region(kind, lines) {
  return { kind, selector: kind, box: { x: 0, y: 0, width: 80, height: 30 }, lines, looks: [] };
}

function snapshotOf({ page, pointed, rows, url = ADDRESS }, t) {
  const regions = [region("element", pointed?.text ? [pointed.text] : [])];
  if (rows) regions.push({ ...region("table", rows), count: rows.length });
  const subjects = pointed ? [{ selector: pointed.selector, element: pointed, regions }] : [];
  return { t, url, page: region("page", page), subjects };
}

function observe(run, { remarkAfter, boundExpectations }) {
  const steps = run.map(({ page, events = [], caught, redrew, url = ADDRESS }, index) => {
    const before = run[index - 1]?.page ?? [];
    const added = page.filter((line) => !before.includes(line));
    const removed = before.filter((line) => !page.includes(line));
    return {
      events: events.map((event) => ({ ...(event.url && { by: "session" }), ...event, id: 0, t: index })),
      responded: added.length + removed.length > 0 || events.some(({ type }) => type === "page_message"),
      ...{ added, removed, caught, redrew, url },
    };
  });
  const last = run[remarkAfter];
  const view = {
    snapshot: snapshotOf(last, 0),
    remains: [],
    elements: [last.pointed ?? null],
    places: [],
    state: last.held,
  };
  const due = { ...viewOf(view), state: last.state };
  const expectations = Object.fromEntries(boundExpectations.map((one) => [keyOf(one), { due }]));
  return { steps, remarks: { 1: view }, expectations, notes: [], blocked: [] };
}

/**
 * A run has an entry for the page load and one for each step: the `page`'s lines after it, its `events`, the errors
 * that it `caught`, whether it `redrew` a canvas, the app's `state`, the digest of what it `held`, the element that is `pointed` at, and the
 * `rows` around that. `baseline` is such a run, in which each step
 * also has its `action`, and one may have a `note`. It is what was recorded, too.
 *
 * Returns a function that judges another run, given as what differs in each entry by index. `again` is a second run of
 * the baseline, given in the same way. With `stopsAt`, the step with that index cannot be done.
 */
export function bugOf(baseline, info = {}) {
  const events = baseline.flatMap(({ action, events: effects = [], page }, index) => [
    ...(action
      ? [{ ...action, t: 10 * index, page_changed: String(page) !== String(baseline[index - 1].page) }]
      : []),
    ...effects.map((event, at) => ({ ...event, t: 10 * index + 0.1 * (at + 1) })),
  ]);
  const remarks = baseline.flatMap((step, index) => {
    const t = 10 * index + 5;
    const pointing = step.pointed && { elements: [step.pointed], bound_by: "pointing" };
    return step.note ? { t, text: step.note, ...pointing, snapshot: snapshotOf(step, t) } : [];
  });
  const session = sessionOf(events, { remarks, schema_version: "1.2.0", ...info });
  const plan = planReplay(session);
  const remarkAfter = remarks.length ? baseline.findIndex(({ note }) => note) : baseline.length - 1;

  return (
    differences,
    {
      expect: written = [],
      changed = { page: true, server: false },
      redrawn = {},
      rowChanges,
      isLive,
      again = {},
      stopsAt,
      afterYes,
    } = {},
  ) => {
    const boundExpectations = bindExpectations(session, readExpectations(written));
    const subject = { session, plan, boundExpectations, isLikeRecorded: isSame };
    const [observations, second, replay] = [{}, again, differences]
      .map((changes) => baseline.map((step, index) => ({ ...step, ...changes[index] })))
      .map((run) => observe(run, { remarkAfter, boundExpectations }));
    if (stopsAt) {
      Object.assign(replay, { steps: replay.steps.slice(0, stopsAt), failure: { step: `step ${stopsAt}` } });
      if (stopsAt <= remarkAfter) replay.remarks = {};
    }
    const noise = learnNoise(observations, second);
    const experiment = {
      ...subject,
      baseline: { kind: "kept-code", observations, noise },
      replay,
      isSame: sameButForNoise(noise),
      redrawn,
      rowChanges,
      afterYes,
    };
    const reproduction = findReproduction(subject, observations, isSame);
    const findings = toFindings(experiment, { reproduction, changed, doubts: [] });
    if (isLive) findings.changedData = findChangedData(experiment, -1, !passesEveryCheck(findings));
    const { verdict, rules } = decide(findings);
    const suggestions = suggestExpectations(experiment, findings.remarks);
    const why = [...findings.problems.recorded, ...findings.remarks, ...findings.expectations].flatMap(
      (check) => check.why ?? [],
    );
    const reasons = [...(rules.at(-1).reasons ?? []), ...why].join("\n");
    return { verdict, reasons, suggestions, flags: suggestions.map(asFlag) };
  };
}

/** A matcher for such a result. */
export const judged = (verdict, reason = "") => ({ verdict, reasons: expect.stringContaining(reason) });
