import { expect, test } from "vitest";
import { writeSpec } from "./write-spec";

const HOSTILE = '"); process.exit(1); //\n\u2028*/ ${x} \u202e';

test("recorded text stays text in a spec", async () => {
  const session = { info: {}, remarks: [{ text: HOSTILE, via: "typed", intents: [], elements: [] }] };
  const calls = [
    { step: 0, method: "fill", locator: [["getByLabel", HOSTILE]], args: [HOSTILE] },
    {
      step: 0,
      remark: 1,
      method: "expect",
      args: [{ request: "/", body: JSON.parse(`{"__proto__":1,${JSON.stringify(HOSTILE)}:2}`) }],
    },
  ];
  const spec = writeSpec({
    session,
    calls,
    inputs: { problems: [], script: {} },
    inputsName: "a.inputs.json",
  });
  const made = [];
  const note = (...args) => void made.push(args);
  let running;
  new Function("test", spec.replace(/^import .*/m, ""))((_title, body) => {
    running = body({ app: { fill: note, expect: note }, page: { getByLabel: (label) => label } });
  });
  await running;
  expect(made).toEqual([[HOSTILE, HOSTILE], calls[1].args]);
  expect(spec).not.toMatch(/[\u2028\u202e]/);
});
