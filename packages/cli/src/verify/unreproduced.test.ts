import { afterEach, expect, test, vi } from "vitest";
import { click, element, request, sessionOf, thrown } from "../../../../test/support/sessions";
import { planReplay } from "../../../analysis/src/plan/plan";
import { keyOf } from "./stored-baseline";
import { failingIn, findUnreproduced } from "./unreproduced";

afterEach(() => vi.unstubAllEnvs());

const typed = (t, name, more) => ({
  type: "input",
  t,
  end_t: t,
  value: null,
  element: element(name, { tag: "input" }),
  ...more,
});
const AMOUNT = typed(1, "Amount", { shape: "9,999" });
const CRASH = [click(10, "Send"), thrown(10.1, "No cents")];
const REFUSAL = [click(10, "Send"), request(10.1, "/pay", 500)];

/** What is said after a replay in which the checks have these outcomes. `baseline` is the events of one. */
function said(events, { problems = ["gone"], remarks = [], expectations = [], baseline, failed = [] } = {}) {
  const session = sessionOf(events, { remarks: remarks.map(() => ({ t: 20, text: "Wrong" })) });
  const experiment = {
    session,
    plan: planReplay(session),
    baseline: {
      kind: baseline ? "earlier-replay" : "recording",
      observations: { steps: [{ events: baseline ?? [] }] },
    },
  };
  const numbered = (outcomes) => outcomes.map((outcome, at) => ({ number: at + 1, outcome, changes: [] }));
  const findings = {
    reproduction: { hasChecks: problems.length + remarks.length + expectations.length > 0, missing: [] },
    problems: { recorded: numbered(problems) },
    remarks: numbered(remarks),
    expectations: expectations.map((outcome) => ({ expectation: { has: "Sent" }, outcome })),
  };
  return findUnreproduced(findings, experiment, [...failed, ...failingIn(findings, experiment)]).join("\n");
}

const SECOND_CRASH = [click(15, "Print"), thrown(15.1, "No printer")];
const PLAYED_BACK = [{ ...REFUSAL[1], by: "session" }];

test.each([
  ["a problem is gone", CRASH, {}],
  ["its step did not run", CRASH, { problems: ["not_checked"] }],
  ["an expectation is met", CRASH, { expectations: ["met"] }],
  ["only an expectation fails", CRASH, { expectations: ["unmet"] }],
  ["an expectation is the only check", [], { problems: [], expectations: ["met"] }],
  ["it held in the baseline too", [], { problems: [], expectations: ["proves_nothing"], baseline: [] }],
  ["a remark is as asked", [], { problems: [], remarks: ["as_asked"] }],
  ["a remark cannot be compared", [], { problems: [], remarks: ["needs_look"] }],
  ["the baseline only played the failure back", REFUSAL, { baseline: PLAYED_BACK }],
  [
    "only another problem ever failed",
    [...CRASH, ...SECOND_CRASH],
    { problems: ["gone", "gone"], failed: ["problem 1"] },
  ],
])("a stand-in leaves the bug unreproduced when %s", (_when, events, replay) =>
  expect(said([AMOUNT, ...events], replay)).toMatch(
    /^could not reproduce .*\n.*step 1, shaped like `9,999`, is masked. Set SHOWTELL_AMOUNT/,
  ),
);

test.each([
  ["a choice", { type: "select", t: 1, options: null, element: element("Plan", { tag: "select" }) }, "PLAN"],
  ["a paste", typed(1, "Rows", { pasted: null }), "ROWS"],
  [
    "the answer to a prompt",
    { type: "page_message", t: 10.05, kind: "dialog", text: "Sum?", answer: { accepted: true, text: null } },
    "PROMPT",
  ],
])("so does %s that is masked", (_what, event, name) =>
  expect(said([event, ...CRASH])).toContain(`Set SHOWTELL_${name}`),
);

test.each([
  ["the problem is still there", [AMOUNT, ...CRASH], { problems: ["remains"] }],
  ["the server is still to be asked", [AMOUNT, ...REFUSAL], { problems: ["mocked"] }],
  ["the baseline has the problem", [AMOUNT, ...CRASH], { baseline: [] }],
  ["the server once failed it", [AMOUNT, ...REFUSAL], { baseline: PLAYED_BACK, failed: ["problem 1"] }],
  ["an expectation is added later", [AMOUNT, ...CRASH], { failed: ["problem 1"], expectations: ["met"] }],
  ["it is entered after the bug", [...CRASH, typed(30, "Amount")], {}],
  ["it is a password", [typed(1, "Password"), ...CRASH], {}],
  ["the field was only cleared", [typed(1, "Amount", { shape: "" }), ...CRASH], {}],
  ["there is no bug", [AMOUNT], { problems: [] }],
])("a stand-in raises no objection when %s", (_when, events, replay) =>
  expect(said(events, replay)).toBe(""),
);

test("a supplied value is no stand-in, and has a baseline of its own unless it is a secret", () => {
  const session = sessionOf([typed(0.5, "Password"), AMOUNT, ...CRASH]);
  const key = () => keyOf({ saved: { session }, subject: { plan: planReplay(session) } });
  const unset = key();
  vi.stubEnv("SHOWTELL_PASSWORD", "made-up");
  expect(key()).toBe(unset);
  vi.stubEnv("SHOWTELL_AMOUNT", "1,234");
  expect(key()).not.toBe(unset);
  expect(said([AMOUNT, ...CRASH])).toBe("");
});
