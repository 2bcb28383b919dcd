import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import jpeg from "jpeg-js";
import { PNG } from "pngjs";
import { afterAll, beforeAll, expect, test } from "vitest";
import { connectMcp } from "../../../../test/support/mcp";
import { scratchFolder } from "../../../../test/support/saved";
import { click, element, request, sessionOf, thrown } from "../../../../test/support/sessions";
import { estimateTokens } from "../../../analysis/src/text/markdown";
import { toJsonFiles } from "../../../format/src/files";
import { referenceTo } from "../../../library/src/live/folders";
import { leaveNote } from "../../../library/src/live/notes";
import { skillText } from "../setup/skill";

const dir = scratchFolder("mcp");
const outside = scratchFolder("outside");
let agent;

function write(folder, session, files = {}) {
  mkdirSync(join(folder, "screenshots"), { recursive: true });
  for (const [name, pieces] of Object.entries(toJsonFiles(session)))
    writeFileSync(join(folder, name), [...pieces].join(""));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
}

beforeAll(async () => {
  const tall = new PNG({ width: 600, height: 5000 });
  tall.data.fill(Buffer.from([200, 0, 0, 255]));
  const emoji = `${"😀".repeat(250_000)}\ud83d`;
  const events = [
    click(1, "Pay", {
      element: element("Pay", { text: emoji }),
      screenshots: { after: "screenshots/tall.png", element: "../secret.png" },
    }),
    thrown(1.1, emoji),
    ...Array.from({ length: 5000 }, (_, index) =>
      request(10 + index / 50, `/api/items/${index}`, index % 1000 ? 200 : 500),
    ),
  ];
  write(
    join(dir, "big"),
    sessionOf(events, { id: "big1", title: emoji.slice(0, 9001), remarks: [{ t: 2, text: emoji }] }),
    { "screenshots/tall.png": PNG.sync.write(tall) },
  );
  writeFileSync(join(dir, "secret.png"), PNG.sync.write(new PNG({ width: 7, height: 7 })));
  writeFileSync(join(dir, "broken.zip"), "not a zip");
  write(outside, sessionOf([], { id: "outside1", title: "Elsewhere" }));
  symlinkSync(outside, join(dir, "link"));
  agent = await connectMcp(dir, "--verbose");
}, 60_000);
afterAll(() => agent.close());

test("every default reply is small and well-formed, and standard output carries only the protocol", async () => {
  const inputs = {
    get_element: { step: 1 },
    get_screenshot: { step: 1 },
    search_sessions: { query: "😀" },
    wait_for_session: { timeout_seconds: 0 },
    wait_for_answer: { timeout_seconds: 0 },
    wait_for_remark: { timeout_seconds: 0 },
    answer_remark: { remark: referenceTo("live", 1), status: "done" },
    resolve_session: { status: "fixed", reply: "Done" },
  };
  leaveNote(dir, "live", 1, { reference: referenceTo("live", 1), text: "A new remark" });
  const { tools } = await agent.client.listTools();
  expect(tools.length).toBeGreaterThanOrEqual(9);
  for (const { name } of tools.filter(({ inputSchema }) => !inputSchema.properties?.url)) {
    const { text, isError } = await agent.call(name, inputs[name]);
    expect(isError, text).toBeFalsy();
    expect(estimateTokens(text), name).toBeLessThan(8000);
    expect(text.isWellFormed() && !/\\ud[89a-f]/i.test(text), name).toBe(true);
  }
  expect((await agent.call("list_sessions")).text).toMatch(
    /could not be read.*broken\.zip[^]*"status":"fixed"/,
  );
  expect(agent.problems).toEqual([]);
  expect(agent.log()).toMatch(
    /cannot read .*broken\.zip[^]*tools\/call|tools\/call[^]*cannot read .*broken\.zip/,
  );
});

test("no argument of resolve_session makes a fix proved", async () => {
  const claim = { proof: { outcome: "proved" }, proved: true, verdict: "fixed" };
  const { text } = await agent.call("resolve_session", { status: "fixed", reply: "Proved", ...claim });
  expect(text).toContain('Session "big1" is now fixed. The person sees: Not proved: it was never verified.');
  expect((await agent.call("list_sessions")).text).toContain('"proof":{"outcome":"never_verified"}');
});

test("the agent is told to reproduce first, and of every kind of expectation", async () => {
  const { tools } = await agent.client.listTools();
  const { description, inputSchema } = tools.find(({ name }) => name === "verify_session");
  for (const told of [description, agent.client.getInstructions(), skillText(".showtell")])
    expect(told).toMatch(/before you edit[^]*bug reproduced[^]*fix[^]*again[^]*needs_look[^]*weigh/i);
  expect(inputSchema.properties.expect.description).toMatch(/unsent.*state/);
  // A suggested flag's value is read as it is.
  expect((await agent.call("verify_session", { expect: ["unsent=nowhere"] })).text).toContain(
    'wrong "unsent"',
  );
});

test("events are filtered, and paged with none lost or repeated", async () => {
  const ids = [];
  for (let cursor = 0; cursor !== undefined;) {
    const { text } = await agent.call("get_events", { types: ["network_request"], to: 17.99, cursor });
    ids.push(...text.split("\n").flatMap((line) => (line.startsWith("{") ? JSON.parse(line).id : [])));
    cursor = Number(/cursor (\d+)/.exec(text)?.[1]) || undefined;
  }
  expect(ids).toEqual(Array.from({ length: 400 }, (_, index) => index + 3));
  expect((await agent.call("get_events", { failed: true })).text).toMatch(/^events 1 to 6 of 6\./);
  expect((await agent.call("get_events", { step: 1 })).text).toMatch(/^events 1 to 2 of 2\./);
  expect((await agent.call("get_events", { text: "ITEMS/4999" })).text).toMatch(/^events 1 to 1 of 1\./);
  expect(await agent.call("get_events", { step: 9 })).toMatchObject({
    isError: true,
    text: expect.stringContaining("no step 9"),
  });
});

test("a tall screenshot comes as an image, at most 2,000 px a side", async () => {
  const [{ data, mimeType }] = (await agent.call("get_screenshot", { step: 1 })).images;
  const { width, height, data: pixels } = jpeg.decode(Buffer.from(data, "base64"));
  expect([mimeType, width, height]).toEqual(["image/jpeg", 240, 2000]);
  expect(pixels[0]).toBeCloseTo(200, -1);
});

test("nothing outside the directory or the session is read", async () => {
  for (const session of [outside, `../${outside.split("/").at(-1)}`, "link", "outside1"]) {
    const { isError, text } = await agent.call("get_report", { session });
    expect([isError, text.includes("Elsewhere")], session).toEqual([true, false]);
  }
  const { text } = await agent.call("get_screenshot", { step: 1, view: "element" });
  expect(text).toContain("nearest screenshot");
});
