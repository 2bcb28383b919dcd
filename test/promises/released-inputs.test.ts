// What a replay is given from a real recording of format 1.2.0. released.spec.ts opens the same files in a browser.
import { join } from "node:path";
import { expect, test } from "vitest";
import { planReplay } from "../../packages/analysis/src/plan/plan";
import { writeScript } from "../../packages/analysis/src/script/write-script";
import { openSession } from "../../packages/library/src/read/open-session";

const { session } = await openSession(join(import.meta.dirname, "1.2.0/session.zip"));
const script = writeScript(session, planReplay(session), []);

test("its steps keep their paths, keys, turns, draws and surroundings", () =>
  expect(script.steps).toMatchObject([
    { action: { kind: "open" } },
    { action: { kind: "click" }, chance: { numbers: [expect.any(Number)], uuids: [expect.any(String)] } },
    { action: { kind: "drag", modifiers: ["Shift"], path: expect.arrayContaining([[80, 120, 98]]) } },
    { action: { kind: "press", key: "r" } },
    { action: { kind: "wheel", turns: [[0, -120, 0]] }, moments: [{ color_scheme: "dark" }, { remark: 1 }] },
  ]));

test("its responses are whole: earlier, shared, binary, redirected, streamed and broken", () => {
  const shapes = { text: expect.stringMatching(/^\[\{"id":0,.*"x":79\}\]$/) };
  expect(script.exchanges.map(({ response }) => response)).toMatchObject([
    { text: '{"title":"Floor plan"}' },
    shapes,
    shapes,
    { base64: "iQD//gECAw==" },
    { redirectedTo: expect.stringMatching(/\/api\/board$/) },
    {
      text: "Move the sofa left.",
      parts: [
        [9, expect.any(Number)],
        [10, expect.any(Number)],
      ],
    },
    { text: "Half a ", end: "broken" },
  ]);
});

test("its connections keep what they received", () =>
  expect(script.connections).toMatchObject([
    { hasGaps: false, events: [{ kind: "open" }, { name: "saved", text: "3 shapes" }] },
    {
      hasGaps: false,
      events: [{ kind: "open" }, { text: "Ada joined" }, { base64: "Cf8I" }, { code: 4001 }],
    },
  ]));

test("it begins with its storage and its database", () =>
  expect(script).toMatchObject({
    storage: { local: { tool: "pen" } },
    databases: [{ name: "boards", version: 2, records: { stamps: expect.stringContaining("Sofa") } }],
  }));
