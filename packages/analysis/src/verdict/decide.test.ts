import fc from "fast-check";
import { expect, test } from "vitest";
import { decide } from "./decide";

const problem = (more) => ({ number: 1, description: "", outcome: "gone", ...more });
const problems = (recorded, added = []) => ({ problems: { recorded, added, uncounted: [] } });
const remark = (outcome, more) => ({ remarks: [{ number: 2, outcome, changes: [], ...more }] });
const expectation = (outcome) => ({ expectations: [{ expectation: { text: "Paid" }, outcome }] });

/** A thrown error is gone, and its step now does something. */
const REPAIRED = {
  reproduction: { hasChecks: true, missing: [] },
  changed: { page: true, server: false },
  doubts: [],
  steps: { total: 2, ran: 2 },
  skipped: [],
  unanswered: [],
  ...problems([problem({ hasEffect: true })]),
  remarks: [],
  expectations: [],
  otherChanges: [],
};
const YES = { isRight: true, differences: [] };
const FAILURE = { failure: { step: "3. Click Pay", why: "it is gone" } };

/** In the order of the rules: its words, its verdict, and each way to break it. The first of these breaks no other. */
const RULES = [
  [
    "reproduces the bug",
    "incomplete",
    [[{ reproduction: { hasChecks: true, missing: ["problem 1 did not happen"] } }, "did not happen"]],
  ],
  ["was as in the recording", "incomplete", [[{ changedData: "a row was there already" }, "already"]]],
  [
    "no expectation fails",
    "not_fixed",
    [
      [expectation("unmet"), "does not hold"],
      [problems([problem({ outcome: "remains" })]), "problem 1 is still there"],
      [problems([problem({ hasEffect: true })], ["TypeError"]), "new problem"],
      [remark("unchanged"), "remark 2 is unchanged"],
      [remark("wrong_way"), "remark 2 is not met"],
      [remark("not_kept"), "remark 2 is not met"],
    ],
  ],
  [
    "Every step ran",
    "incomplete",
    [
      [FAILURE, "3. Click Pay could not be done"],
      [{ unanswered: ["GET /api/new"] }, "GET /api/new"],
      [problems([problem({ outcome: "not_checked" })]), "problem 1 was not checked"],
      [expectation("not_checked"), "expectation was not checked"],
      [{ unanswered: ["GET /api/new"], ...problems([], ["TypeError"]) }, "GET /api/new"],
    ],
  ],
  [
    "not merely caught",
    "not_fixed",
    [
      [problems([problem({ hasEffect: true, concealed: "only caught" })]), "problem 1: only caught"],
      [remark("as_asked", { concealed: "only gone" }), "remark 2: only gone"],
    ],
  ],
  [
    "The code differs",
    "needs_look",
    [
      [{ changed: { page: false, server: false } }, "no code has changed"],
      [{ changed: { page: false }, ...expectation("met") }, "no code has changed"],
      [problems([problem({ hasEffect: true, isServersDoing: true })]), "now succeeds"],
    ],
  ],
  [
    "they said yes",
    "needs_look",
    [
      [{ approval: { isRight: false, text: "too pale", differences: [] } }, "too pale"],
      [{ approval: { ...YES, differences: ["the total is another"] }, ...expectation("met") }, "another"],
    ],
  ],
  [
    "says what is right",
    "needs_look",
    [
      [remark("needs_look"), "remark 2 does not say"],
      [{ ...remark("not_found"), ...expectation("met") }, "remark 2 does not say"],
      [problems([problem()]), "nothing that failed"],
      [problems([]), "nothing that failed"],
      [{ ...problems([]), ...remark("kept"), ...expectation("proves_nothing") }, "nothing that failed"],
      [{ ...problems([problem({ outcome: "mocked" })]), ...expectation("met") }, "only the live server"],
      [{ doubts: ["A stand-in was entered."] }, "stand-in"],
    ],
  ],
  ["Every other write", "needs_look", [[{ otherChanges: ["step 4 no longer sends it"] }, "step 4"]]],
];

function expectBroken(findings, index) {
  const { verdict, rules } = decide({ ...REPAIRED, ...findings });
  expect(verdict).toBe(RULES[index][1]);
  expect(rules).toMatchObject(
    RULES.slice(0, index + 1).map(([words], at) => ({
      rule: expect.stringContaining(words),
      held: at < index,
    })),
  );
  return rules.at(-1).reasons;
}

test.each(
  RULES.flatMap(([words, verdict, ways], index) =>
    ways.map(([findings, reason]) => [words, verdict, reason, findings, index]),
  ),
)("against %j it is %s: %s", (_words, _verdict, reason, findings, index) =>
  expect(expectBroken(findings, index)).toEqual([expect.stringContaining(reason)]),
);

test.each(RULES.map(([words], index) => [words, index]))(
  "%j comes before every later rule",
  (_words, index) => {
    const broken = RULES.slice(index).map(([, , [[findings]]]) => findings);
    expect(expectBroken(Object.assign({}, ...broken), index)).toHaveLength(1);
  },
);

test.each([
  ["a failed step that now has an effect", {}],
  ["an expectation", { ...problems([problem()]), ...expectation("met") }],
  ["a yes", { ...problems([]), ...remark("needs_look"), otherChanges: ["step 4"], approval: YES }],
  ["a measurable remark", { ...problems([]), ...remark("as_asked") }],
  ["an expectation, whatever the doubts", { doubts: ["A stand-in was entered."], ...expectation("met") }],
  ["a skipped step that only the bug made possible", { skipped: [{ step: "2. Click Close", why: "gone" }] }],
  [
    "a change in the server alone",
    {
      changed: { page: false, server: true },
      ...problems([problem({ hasEffect: true, isServersDoing: true })]),
    },
  ],
])("it is fixed, and every rule is listed, with %s", (_why, findings) =>
  expect(decide({ ...REPAIRED, ...findings })).toEqual({
    verdict: "fixed",
    rules: RULES.map(([words]) => ({ rule: expect.stringContaining(words), held: true })),
  }),
);

/** Mostly the first, or hardly any findings would come as far as the last rules. */
const mostly = (usual, ...rare) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 6 }, { arbitrary: fc.constantFrom(...rare), weight: 1 });
const some = (fields) => fc.array(fc.record(fields), { maxLength: 2 });
const sentences = mostly([], ["something"]);
const anyFindings = fc.record({
  reproduction: fc.record({ missing: sentences }),
  changed: fc.record({
    page: mostly(true, false, undefined),
    server: fc.constantFrom(true, false, undefined),
  }),
  doubts: sentences,
  changedData: mostly(undefined, "a row was there already"),
  failure: mostly(undefined, FAILURE.failure),
  unanswered: sentences,
  problems: fc.record({
    added: sentences,
    recorded: some({
      number: fc.nat(9),
      outcome: mostly("gone", "remains", "not_checked", "not_seen", "mocked"),
      hasEffect: fc.boolean(),
      concealed: mostly(undefined, "caught"),
      isServersDoing: mostly(false, true),
    }),
  }),
  remarks: some({
    number: fc.nat(9),
    outcome: mostly("as_asked", "kept", "unchanged", "wrong_way", "not_kept", "needs_look", "not_found"),
    concealed: mostly(undefined, "hidden"),
  }),
  expectations: some({
    expectation: fc.constant({ text: "Paid" }),
    outcome: mostly("met", "unmet", "proves_nothing", "not_checked"),
  }),
  otherChanges: sentences,
  approval: mostly(undefined, YES, { isRight: false, text: "" }, { ...YES, differences: ["something"] }),
});

const SEEDED = { seed: 12, numRuns: 3000 };
const always = (holds) => fc.assert(fc.property(anyFindings, holds), SEEDED);
const verdictOf = (findings) => decide(findings).verdict;

test("the generated findings get as far as every rule, and past the last", () => {
  const ends = fc
    .sample(anyFindings, SEEDED)
    .map((one) => decide(one).rules.filter(({ held }) => held).length);
  expect(new Set(ends).size).toBe(RULES.length + 1);
});

test("equal code never gives fixed", () =>
  always((findings) => {
    for (const server of [false, undefined])
      expect(verdictOf({ ...findings, changed: { page: false, server } })).not.toBe("fixed");
  }));

test("a bug that was not reproduced is always incomplete", () =>
  always((findings) => {
    expect(verdictOf({ ...findings, reproduction: { missing: ["it did not happen"] } })).toBe("incomplete");
  }));

test("nothing outweighs a check that fails, or a step that could not be done", () =>
  always((findings) => {
    const { recorded, added } = findings.problems;
    for (const worse of [
      FAILURE,
      problems([...recorded, problem({ outcome: "remains" })], added),
      problems([...recorded, problem({ concealed: "caught" })], added),
      problems(recorded, [...added, "TypeError"]),
      { remarks: [...findings.remarks, ...remark("unchanged").remarks] },
      { expectations: [...findings.expectations, ...expectation("unmet").expectations] },
    ])
      expect(["not_fixed", "incomplete"]).toContain(verdictOf({ ...findings, ...worse }));
  }));

test("a yes never undoes not_fixed or incomplete, and after a no nothing is fixed", () =>
  always((findings) => {
    const verdict = verdictOf({ ...findings, approval: undefined });
    if (verdict !== "needs_look") expect(verdictOf({ ...findings, approval: YES })).toBe(verdict);
    expect(verdictOf({ ...findings, approval: { isRight: false, text: "" } })).not.toBe("fixed");
  }));

test("an expectation that proves nothing changes nothing", () =>
  always((findings) => {
    const expectations = [...findings.expectations, ...expectation("proves_nothing").expectations];
    expect(decide({ ...findings, expectations })).toEqual(decide(findings));
  }));

test("the order of the checks does not matter", () =>
  always((findings) => {
    const reversed = {
      ...problems(findings.problems.recorded.toReversed(), findings.problems.added),
      remarks: findings.remarks.toReversed(),
      expectations: findings.expectations.toReversed(),
    };
    expect(verdictOf({ ...findings, ...reversed })).toBe(verdictOf(findings));
  }));

test("every verdict but fixed ends with the one rule that did not hold, and its reasons", () =>
  always((findings) => {
    const { verdict, rules } = decide(findings);
    const broken = rules.filter(({ held }) => !held);
    expect(broken).toEqual(verdict === "fixed" ? [] : [rules.at(-1)]);
    for (const { reasons } of broken) expect(reasons[0]).toMatch(/\w/);
  }));
