import { toJsonFiles } from "../../../format/src/files";
import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { click, sessionOf } from "../../../../test/support/sessions";
import { readSaved } from "./reopen";

function filesOf(session, folder = "") {
  const texts = Object.entries(toJsonFiles(session));
  return Object.fromEntries(texts.map(([name, pieces]) => [folder + name, [...pieces].join("")]));
}

function open(files) {
  const entries = Object.entries(files).map(([path, text]) => [path, strToU8(text)]);
  return readSaved(new Blob([zipSync(Object.fromEntries(entries))]));
}

const plain = sessionOf([click(1, "Pay")]);

test("keeps the fields, events and files of a later version, and drops an archiver's clutter", async () => {
  const events = [click(1, "Pay", { pressure: 3 }), { type: "gaze", t: 2 }];
  const { meta, entries } = await open({
    ...filesOf(sessionOf(events, { schema_version: "1.7.0", ticket: "A-1" }), "copy\\"),
    "copy\\notes.txt": "mine",
    "copy/.DS_Store": "",
    "__MACOSX/copy/session.json": "",
  });
  expect(meta.info).toMatchObject({ schema_version: "1.7.0", ticket: "A-1" });
  expect(entries.map(([, , value]) => value)).toMatchObject([...events, { path: "notes.txt" }]);
});

test.each([
  ["it has no session.json", { "holiday.jpg": "" }],
  ["it has no events.json", { "session.json": filesOf(plain)["session.json"] }],
  ["remarks.json is not valid JSON", { ...filesOf(plain), "remarks.json": "{" }],
  ["reads format 1.x only", filesOf(sessionOf([], { schema_version: "2.0.0" }))],
  ["more than one session", { ...filesOf(plain, "a/"), ...filesOf(plain, "b/") }],
  ["leads out of the session", { ...filesOf(plain), "../elsewhere": "" }],
])("refuses a zip: %s", async (reason, files) => {
  await expect(open(files)).rejects.toThrow(reason);
});
