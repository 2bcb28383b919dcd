import { expect, test } from "vitest";
import { request } from "../../../../test/support/sessions";
import { isFailedRequest, pageDataIn, withoutDebugInfo } from "../../../format/src";
import { readAnswer, readBody } from "./bodies";

const LONG = "é".repeat(600);
const FLIGHT = [
  '2:"$Sreact.fragment"',
  '3:I["[project]/app/table.tsx [app-client] (ecmascript)",["/_next/static/chunks/a.js"],"Table"]',
  ':HL["/_next/static/chunks/a.css","style"]',
  '4:{"name":"Page","props":{"secret":"only-for-the-tools"}}',
  '5:D"$4"',
  `6:T4b0,${LONG}5:["$","$2",null,{"children":[["$","h1",null,{"children":"$$5 off"},"$4","$9",1],["$","$L3",null,{"rows":[{"id":1,"note":"$6"}],"gone":"$undefined"},"$4","$9",0]]},"$4","$9",0]`,
  '0:{"a":"$@1","f":"$L5"}',
  '1:{"error":"Taken","at":"$D2026-01-01T00:00:00.000Z"}',
  "",
].join("\n");

test("a Server Action's answer is kept without debug information, and reads as what it returned and drew", () => {
  const kept = withoutDebugInfo(FLIGHT);
  expect(kept).not.toMatch(/only-for-the-tools|"\$4"|"\$9"/);
  expect(kept).toContain(":HL[");
  expect(withoutDebugInfo(kept)).toBe(kept);
  expect(readAnswer(kept)).toEqual({
    returned: { error: "Taken", at: "2026-01-01T00:00:00.000Z" },
    Table: { rows: [{ id: 1, note: LONG }] },
    texts: ["$5 off"],
  });
});

test("an answer that threw says so, and a text in no known format is left as it is", () => {
  const threw =
    '0:{"a":"$@1"}\n1:E{"digest":"7","message":"No such claim","stack":[["f","/x.js",1,1]],"owner":"$9"}\n';
  expect(readAnswer(withoutDebugInfo(threw))).toEqual({ threw: "No such claim" });
  for (const text of ["12:30 is the time", "0:o3,\0\0\0", "plain"]) {
    expect(readAnswer(text)).toBe(text);
    if (!text.startsWith("12")) expect(withoutDebugInfo(text)).toBe(text);
  }
});

test("a Server Action's form reads as its arguments, whether or not the server drew the form", () => {
  const sent = { 0: '[3,{},"$K1"]', _1_amount: "240" };
  expect(readBody(JSON.stringify(sent))).toEqual([3, {}, { amount: "240" }]);
  expect(readBody(JSON.stringify({ ...sent, _1_$ACTION_KEY: "k1" }))).toEqual([3, {}, { amount: "240" }]);
  expect(readBody('{"0":"first"}')).toEqual({ 0: "first" });
});

test("React Router's and Nuxt's data is read from the page, with what was streamed later", () => {
  const enqueue = (text) =>
    `<script>window.__reactRouterContext.streamController.enqueue(${JSON.stringify(text)});</script>`;
  const router =
    enqueue('[{"_1":2,"_3":4,"_5":-5},"name","Ada","hours",["P",4],"note"]\n') + enqueue("P4:[[7],12]\n");
  expect(readAnswer(pageDataIn(router).text)).toEqual({ name: "Ada", hours: [12], note: null });
  const payload =
    '[["ShallowReactive",1],{"data":2,"state":6},["ShallowReactive",3],{"items":4},[5],"Tape",{}]';
  const nuxt = `<script type="application/json" data-ssr="true" id="__NUXT_DATA__">${payload}</script>`;
  expect(readAnswer(pageDataIn(nuxt).text)).toEqual({ items: ["Tape"] });
  expect(pageDataIn("<h1>Plain</h1>")).toBeUndefined();
});

test("SvelteKit 3's fail(400) is a form's answer, and any other 400 is a failure", () => {
  const answered = (status, type) =>
    isFailedRequest(request(0, "/book", status, { response_body: `{"type":"${type}"}` }));
  expect([answered(400, "failure"), answered(400, "error"), answered(500, "failure")]).toEqual([
    false,
    true,
    true,
  ]);
});
