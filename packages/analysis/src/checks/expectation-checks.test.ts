import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { bugOf, judged, label, write } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";
import { readExpectations } from "../expectations/expectation";
import { asFlag } from "../verdict/suggestions";

const total = (text, more) => ({ page: ["Cart", text], pointed: label(text), ...more });
const verifyTotal = bugOf([total("$NaN", { state: [null], note: "this is wrong" })]);
const REPAIRED = total("$42.50", { state: [4250] });

test.each([
  ["lacks=NaN", REPAIRED, judged("fixed")],
  ["lacks=NaN", { page: [], pointed: undefined }, judged("not_fixed", "does not hold")],
  [{ lacks: "NaN", in: "page" }, { page: [], pointed: undefined }, judged("not_fixed", "does not hold")],
  [{ lacks: "NaN", in: "page" }, { page: ["Cart"], pointed: undefined }, judged("not_fixed", "only gone")],
  ["lacks=NaN", { page: ["Cart"], pointed: label("") }, judged("not_fixed", "only gone")],
  ["lacks=NaN", total("$undefined"), judged("needs_look", "another broken value")],
  ["gone", { page: ["Cart"], pointed: undefined }, judged("fixed")],
  ["text=$42.50", REPAIRED, judged("fixed")],
  ["text=$40.00", REPAIRED, judged("not_fixed", "does not hold")],
  ["has=$", REPAIRED, judged("needs_look", "held in the baseline too")],
  ["present", REPAIRED, judged("needs_look", "held in the baseline too")],
  [{ has: "Cart", in: "page" }, REPAIRED, judged("needs_look", "held in the baseline too")],
  ["unsent=POST /api/pay", REPAIRED, judged("needs_look", "held in the baseline too")],
  ["state=cart.total:4250", REPAIRED, judged("fixed")],
  ["state=cart.total:4000", REPAIRED, judged("not_fixed", "does not hold")],
  ["state=cart.total:4250", total("$42.50", { state: [] }), judged("not_fixed", "does not hold")],
  ["state=cart.total:4250", total("$42.50", { state: undefined }), judged("incomplete", "not checked")],
  ["state=cart.total:null", total("$42.50"), judged("needs_look", "held in the baseline too")],
])("where the total was NaN: %j, row %#", (expectation, step, result) =>
  expect(verifyTotal({ 0: step }, { expect: expectation })).toMatchObject(result),
);

test("an expectation that is met on equal code is not a fix", () =>
  expect(verifyTotal({ 0: REPAIRED }, { expect: "text=$42.50", changed: { page: false } })).toMatchObject(
    judged("needs_look", "no code has changed"),
  ));

const [remove, save] = [write("DELETE", "/api/drafts/7"), write("PUT", "/api/notes/3", { tag: "a", n: 1 })];
const verifyCancel = bugOf([
  { page: ["Draft"] },
  { action: click(0, "Cancel"), page: ["Notes"], events: [remove, save], note: "that was wrong" },
]);

test.each([
  ["it is still sent", [remove, save], judged("not_fixed", "does not hold")],
  ["it is not", [save], judged("fixed")],
  ["another write went with it", [], judged("needs_look", "no longer sends `PUT /api/notes/3`")],
])("a request is expected to be unsent, and %s", (_what, events, result) =>
  expect(verifyCancel({ 1: { events } }, { expect: "unsent=DELETE /api/drafts/*" })).toMatchObject(result),
);

describe("suggestions", () => {
  const verifyList = bugOf([{ page: ["People", "Bob", "Ada"], note: "this list is wrong" }]);
  const saved = write("PUT", "/api/notes/3", { tag: "b", n: 1 });

  test.each([
    ["a text", verifyTotal, { 0: REPAIRED }, ["--expect 'text=$42.50'"]],
    [
      "a new line",
      verifyList,
      { 0: { page: ["People", "Bob", "Ada", "Cy"] } },
      [`--expect '{"has":"Cy","in":"page"}'`],
    ],
    [
      "a lost line",
      verifyList,
      { 0: { page: ["People", "Ada"] } },
      [`--expect '{"lacks":"Bob","in":"page"}'`],
    ],
    [
      "an order",
      verifyList,
      { 0: { page: ["People", "Ada", "Bob"] } },
      [`--expect '{"order":["Ada","Bob"],"in":"page"}'`],
    ],
    [
      "a write that went",
      verifyCancel,
      { 1: { events: [save] } },
      ["--expect 'unsent=DELETE /api/drafts/*'"],
    ],
    [
      "the field of a write that changed",
      verifyCancel,
      { 1: { events: [remove, saved] } },
      [`--expect '{"request":"PUT /api/notes/*","body":{"tag":"b"}}'`],
    ],
  ])("pin %s, which then is fixed, and was not", (_what, verify, run, flags) => {
    const first = verify(run);
    expect(first).toMatchObject({ verdict: "needs_look", flags });
    expect(verify(run, { expect: first.suggestions }).verdict).toBe("fixed");
    expect(verify({}, { expect: first.suggestions }).verdict).toBe("not_fixed");
  });

  test("are at most two", () => {
    const { suggestions } = verifyCancel({ 1: { page: ["Notes", "Kept"], events: [] } });
    expect(suggestions).toEqual([{ has: "Kept", in: "page" }, { unsent: "DELETE /api/drafts/*" }]);
  });

  test("never name what was redacted", () =>
    expect(verifyTotal({ 0: total("[redacted]") })).toMatchObject({ verdict: "needs_look", flags: [] }));

  test.each([{ text: "it's $HOME `now`" }, { has: 'a "b" \\ c', in: "page" }, { count: 2 }])(
    "%j comes through a shell whole",
    (expectation) => {
      const printed = execFileSync("sh", ["-c", `printf '%s\\n' ${asFlag(expectation)}`], {
        encoding: "utf8",
      });
      const [flag, value] = printed.split("\n");
      expect([flag, readExpectations(value)]).toEqual(["--expect", [expectation]]);
    },
  );
});
