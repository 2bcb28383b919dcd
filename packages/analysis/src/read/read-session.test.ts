import fc from "fast-check";
import { expect, test } from "vitest";
import { filesOf, inMemory, mapFiles, under } from "../../../../test/support/inputs";
import { click, element, request, sessionOf, thrown } from "../../../../test/support/sessions";
import { buildReport, readSession } from "../index";

const session = sessionOf([click(1, "Café 🎉"), request(1.1, "/pay", 500), thrown(2, "Boom")], {
  remarks: [{ t: 3, text: "too small", elements: [element("Pay")] }],
});
const files = filesOf(session);
const read = (input) => readSession(inMemory(input));
const without = (name) => Object.fromEntries(Object.entries(files).filter(([other]) => other !== name));

test.each([
  ["a byte order mark", (text) => `\ufeff${text}`],
  ["times in a zone", (text) => text.replaceAll("T03:04:05.000Z", "T08:34:05+05:30")],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["indentation", (text) => JSON.stringify(JSON.parse(text), null, "\t")],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["unmarked UTF-16", (text) => Buffer.from(text, "utf16le")],
])("reads JSON saved again with %s", async (_, save) => {
  expect(await read(mapFiles(files, (name, text) => [name, save(text)]))).toEqual({
    session,
    warnings: [],
    root: "",
  });
});

test("sets the same events aside before and after their validator is compiled", async () => {
  const faults = [{ t: -1 }, { count: 1.5 }, { element: element("Pay", { styles: { color: 1 } }) }];
  const events = Array.from({ length: 400 }, (_, index) => click(index, "Pay", faults[index % 4]));
  const result = await read(filesOf(sessionOf(events)));
  expect(result.warnings).toEqual([expect.stringContaining("300 of its 400 events")]);
});

test("says so when it has to guess at a code page", async () => {
  const result = await read({
    ...files,
    "session.json": Buffer.from(JSON.stringify({ ...session.info, title: "Café" }), "latin1"),
  });
  expect(result.session.info.title).toBe("Café");
  expect(result.warnings).toEqual([expect.stringContaining("Windows-1252")]);
});

test("mends half a surrogate pair, and leaves whole pairs and backslashes alone", async () => {
  const text = files["events.json"].replace("Boom", String.raw`\ud83d \uD83C\uDF89 \\ud83d \udf89`);
  const { events } = (await read({ ...files, "events.json": text })).session;
  expect(events[2].message).toBe("\ufffd 🎉 \\ud83d \ufffd");
});

test.each(["session.json", "events.json", "remarks.json"])(
  "reads the rest when %s is missing",
  async (name) => {
    const result = await read(without(name));
    expect(result.warnings).toEqual([`${name} is missing.`]);
    expect(result.session.events).toEqual(name === "events.json" ? [] : session.events);
    expect(result.session.info.id).toBe((await read(without(name))).session.info.id);
    expect(buildReport(result.session)).toContain(`${name} is missing`);
  },
);

test("reads every whole event, wherever the file is cut", async () => {
  const bytes = Buffer.from(files["events.json"]);
  for (let end = 0; end < bytes.length - 1; end++) {
    const part = bytes.subarray(0, end);
    const whole = session.events.filter((event) => part.includes(JSON.stringify(event)));
    const result = await read({ ...files, "events.json": part });
    expect(result.session.events).toEqual(whole);
    expect(result.warnings[0]).toContain(part.length ? "cut short" : "is empty");
  }
});

test("sets an invalid event aside, keeps it, and orders the rest", async () => {
  const bad = { type: "click", id: 9, t: 1.5, element: null };
  const result = await read(filesOf({ ...session, events: [...session.events, bad].reverse() }));
  expect(result.session.events).toMatchObject(
    session.events.toSpliced(2, 0, { type: "unreadable", original: bad }),
  );
  expect(result.warnings).toEqual([expect.stringContaining("events.0.element; 1 of its 4 events")]);
});

test("replaces an id that could lead a file name astray", async () => {
  const { info } = (await read(filesOf(sessionOf([], { id: "/../.." })))).session;
  expect(info).toMatchObject({ id: expect.stringMatching(/^[\da-f]{16}$/), unreadable: { id: "/../.." } });
});

test("whatever a field holds, a report can be written", async () => {
  const keys =
    "type t id element elements source frames stamps screenshots message url status args intents media viewport duration_seconds started_at not_captured original".split(
      " ",
    );
  const change = fc.tuple(
    fc.nat(5),
    fc.constantFrom(...keys),
    fc.oneof(
      fc.jsonValue({ maxDepth: 2 }),
      fc.constantFrom(null, "click", "constructor", 1e300, -1, {}, [null]),
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(change, { maxLength: 3 }), async (changes) => {
      const copy = structuredClone(session);
      copy.events.push({ type: "gaze", t: 1.2 });
      for (const [index, key, value] of changes)
        [copy.info, ...copy.events, ...copy.remarks][index][key] = value;
      expect(buildReport((await read(filesOf(copy))).session)).toContain("## Environment");
    }),
    { seed: 1, numRuns: 500 },
  );
});

test.each([
  ["it has no session.json", { "holiday.jpg": "", "notes.txt": "" }],
  ["not a showtell session", { "session.json": '{"user":1}' }],
  ["format 2.x", filesOf(sessionOf([], { schema_version: "2.0.0" }))],
  ["more than one session", { ...under("a/", files), ...under("b/", files) }],
  ["leads out of the session", { ...files, "a\\..\\..\\b": "" }],
  ["leads out of the session", { ...files, "C:\\b": "" }],
  ["leads out of the session", { ...files, "/b": "" }],
  ["nested more than 100 levels", { ...files, "events.json": `{"events":${"[".repeat(1e6)}` }],
  ["more than 1,000,000 events", { ...files, "events.json": `{"events":[${"0,".repeat(1e6)}0]}` }],
  [
    "events.json is not valid JSON",
    { ...files, "events.json": files["events.json"].replace('"Boom"', "Boom") },
  ],
  ["has no list of events", { ...files, "events.json": '{"events":3}' }],
])("refuses: %s", async (reason, input) => {
  await expect(read(input)).rejects.toThrow(reason);
});

test("an event of an unknown type is kept, and named in a warning and in the report", async () => {
  const result = await read({ ...files, "events.json": files["events.json"].replace('"click"', '"clik"') });
  expect(result.session.events).toHaveLength(3);
  expect(result.warnings).toEqual([expect.stringMatching(/1 event of a type .*`clik`/)]);
  expect(buildReport(result.session)).toContain(result.warnings[0]);
});

test.each([
  ["", "events missing"],
  [" \n", "events missing"],
  ['{"schema_version":"1.1.0","events":[]}', "no events"],
])("an events.json of %j is not reported as free of problems", async (text, summary) => {
  const report = buildReport((await read({ ...files, "events.json": text })).session);
  expect(report.split("\n")[0]).toContain(summary);
  expect(report).toMatch(/## Problems\nUnknown/);
});
