import { encodedMappings, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { click, element, request, sessionOf, thrown } from "../../../../test/support/sessions";
import { buildReport } from "../report/report";
import { resolveSession } from "./resolve";

const [CART, CARD, UNKNOWN] = ["aaaaaaaaaa", "bbbbbbbbbb", "cccccccccc"];

/** Columns 0, 10 and 20 of the script are a library, the given line of the app, and nothing. */
const mapTo = (line) => ({
  version: 3,
  sources: ["node_modules/kit/index.js", "src/api.ts"],
  names: [],
  ignoreList: [0],
  mappings: encodedMappings(
    new TraceMap({
      version: 3,
      sources: [],
      names: [],
      mappings: [[[0, 0, 0, 0], [10, 1, line - 1, 2], [20]]],
    }),
  ),
});
const builds = (path, ...list) => ({
  version: 1,
  builds: list.map(([year, map]) => ({ path, built_at: `${year}-01-01T00:00:00.000Z`, map })),
});

const FILES = {
  [`stamps/${CART}.json`]: {
    version: 1,
    file: "src/Cart.tsx",
    sites: [
      { line: 3, column: 5, tag: "main", component: "Cart" },
      { line: 7, column: 9, tag: "button", component: "Cart" },
    ],
  },
  [`stamps/${CARD}.json`]: {
    version: 1,
    file: "src/Card.tsx",
    sites: [{ line: 2, column: 3, tag: "div", component: "Card" }],
  },
  "scripts/page-1a.js.json": builds("app/[id]/page-1a.js", [2025, "a9"]),
  "scripts/main.js.json": builds("main.js", [2024, "a9"], [2025, "b20"], [2027, "a9"]),
  "maps/a9.json": mapTo(9),
  "maps/b20.json": mapTo(20),
};
const read = (path) => JSON.stringify(FILES[path]);

const stamped = (stamps, more) => element("Pay", { stamps, ...more });
const frame = (column, file = "https://cdn.test/v2/app/%5Bid%5D/page-1a.js") => ({
  function: "e",
  file,
  line: 1,
  column,
});
const API = { file: "src/api.ts", line: 9, column: 3, confidence: "exact" };

test("stamps become lines and components, and only an element's own stamp is exact", async () => {
  const around = [`${CARD}-0`, `${CART}-0`];
  const elements = [
    stamped({ own: `${CART}-1`, around }, { components: ["Named"] }),
    stamped({ around }),
    stamped({ own: `${CART}-1`, around: [] }, { tag: "span" }),
    stamped({ own: `${UNKNOWN}-0`, around }),
  ];
  const { remarks } = await resolveSession(sessionOf([], { remarks: [{ t: 1, text: "", elements }] }), read);
  expect(remarks[0].elements.map(({ source, components, stamps }) => [source, components, stamps])).toEqual([
    [{ file: "src/Cart.tsx", line: 7, column: 9, confidence: "exact" }, ["Cart", "Named"], undefined],
    [{ file: "src/Card.tsx", line: 2, column: 3, confidence: "owner" }, ["Cart", "Card"], undefined],
    [{ file: "src/Cart.tsx", line: 7, column: 9, confidence: "owner" }, ["Cart"], undefined],
    [undefined, undefined, elements[3].stamps],
  ]);
});

test("the stacks of errors, causes, requests and logs resolve, app frames first", async () => {
  const frames = [frame(1), frame(21), frame(12), frame(5, "/other.js")];
  const session = sessionOf([
    thrown(1, "Error: no", { frames, causes: [{ message: "why", frames }] }),
    request(2, "/api", 500, { frames }),
    { type: "console", t: 3, level: "log", message: "hi", frames },
  ]);
  const before = structuredClone(session);
  const resolved = await resolveSession(session, read);
  const [error, ...others] = resolved.events;
  expect([error, error.causes[0], ...others].map(({ source }) => source)).toEqual([API, API, API, API]);
  expect(error.stack).toMatch(/^at src\/api.ts:9:3\nat e \(\/other.js:1:5\)\nat node_modules\/kit/);
  expect(session).toEqual(before);
  expect(await resolveSession(resolved, read)).toEqual(resolved);
});

test("a script with no hash in its name resolves by date, as a best match", async () => {
  const { events } = await resolveSession(
    sessionOf([thrown(1, "x", { frames: [frame(11, "/main.js")] })]),
    read,
  );
  expect(events[0].source).toEqual({ ...API, line: 20, confidence: "heuristic" });
});

test("a frame far from any mapping is never exact", async () => {
  const session = sessionOf([thrown(1, "x", { frames: [frame(60)] })]);
  async function sourceBy(mappings) {
    const map = JSON.stringify({ ...mapTo(1), names: ["charge"], mappings });
    const { events } = await resolveSession(session, (path) => (path.startsWith("maps/") ? map : read(path)));
    return events[0].source;
  }
  const [wholeLine, oneName] = ["ACAA", "ACAAA"];
  expect(await sourceBy(wholeLine)).toMatchObject({ file: "src/api.ts", confidence: "heuristic" });
  expect(await sourceBy(oneName)).toBeUndefined();
});

test("the report says how to resolve, until that is done", async () => {
  const production = (event) => sessionOf([event], { build: "production" });
  const session = production(click(1, "Pay", { element: stamped({ own: `${CART}-1`, around: [] }) }));
  expect(buildReport(session)).toContain("`npx showtell show`");
  expect(await resolveSession(session, () => undefined)).toEqual(session);
  const report = buildReport(await resolveSession(session, read));
  expect(report).toContain("Click `Pay` (Cart, src/Cart.tsx:7)");
  expect(report).not.toMatch(/showtell show|showtell\/vite/);
  expect(buildReport(production(click(1, "Pay")))).toContain("showtell/vite");
});

test("a damaged or newer file is named, and a session cannot ask for one outside the folder", async () => {
  const session = sessionOf([click(1, "Pay", { element: stamped({ own: `${CART}-1`, around: [] }) })]);
  await expect(resolveSession(session, () => "{")).rejects.toThrow(`Cannot read stamps/${CART}.json`);
  await expect(resolveSession(session, () => '{"version":2}')).rejects.toThrow("version 1 only; upgrade it");

  const asked = [];
  const odd = sessionOf([
    click(1, "Pay", { element: stamped({ own: "../../secret-0", around: [] }) }),
    thrown(2, "x", { frames: [frame(1, "/..%2F..%5Csecret")] }),
  ]);
  await resolveSession(odd, (path) => void asked.push(path));
  expect(asked).toEqual(["scripts/.._secret.json"]);
});
