import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, symlinkSync, truncateSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { expect, test } from "vitest";
import { fileOf, filesOf, folderOf, under, zipOf } from "../../../../test/support/inputs";
import { click, sessionOf } from "../../../../test/support/sessions";
import { openSession } from "./open-session";
import { writeSession } from "./write-session";

const session = sessionOf(Array.from({ length: 50 }, (_, t) => click(t, `Pay ${t}`)));
const video = randomBytes(600_000);
const files = filesOf(session, { "REPORT.md": "As saved", "recording.webm": video });
const bytesOf = async (saved, name, range) =>
  Buffer.concat(await (await saved.stream(name, range)).toArray());
const textIn = (folder, name) => readFileSync(join(folder, name), "utf8");

/** As the recorder writes it: each entry's sizes follow its data. */
function streamedZip() {
  const chunks = [];
  const zip = new Zip((_, chunk) => chunks.push(chunk));
  for (const [name, data] of Object.entries(files)) {
    const entry = name.endsWith(".json") ? new ZipDeflate(name) : new ZipPassThrough(name);
    zip.add(entry);
    entry.push(Buffer.from(data), true);
  }
  zip.end();
  return Buffer.concat(chunks);
}

/** Moves the place of the index into Zip64 records. */
function asZip64(zip) {
  const end = Buffer.from(zip.subarray(-22));
  const records = Buffer.alloc(76);
  records.write("PK\x06\x06");
  records.write("PK\x06\x07", 56);
  const count = end.readUInt16LE(10);
  const fields = {
    4: 44,
    24: count,
    32: count,
    40: end.readUInt32LE(12),
    48: end.readUInt32LE(16),
    64: zip.length - 22,
    72: 1,
  };
  for (const [at, value] of Object.entries(fields)) records.writeUInt32LE(value, Number(at));
  return Buffer.concat([zip.subarray(0, -22), records, end.fill(0xff, 8, 20)]);
}

/** Changes a field of the last entry in the index. */
function patched(at, value) {
  const zip = zipOf(files);
  zip.writeUInt32LE(value, zip.lastIndexOf("PK\x01\x02") + at);
  return zip;
}

test.each([
  ["a folder", () => folderOf(files)],
  ["a wrapped folder", () => folderOf({ ...under("bug/bug/", files), "__MACOSX/bug/._session.json": "" })],
  ["a renamed zip", () => fileOf(zipOf(files), "bug é (1).ZIP")],
  ["a zip with no extension", () => fileOf(streamedZip(), "bug")],
  [
    "a zip made again on a Mac",
    () =>
      fileOf(
        zipOf({ ...under("bug é/", files), "__MACOSX/bug é/._session.json": "x", "bug é/.DS_Store": "x" }),
      ),
  ],
  ["a zip with backslashes", () => fileOf(zipOf(under("bug\\", files)))],
  ["Zip64", () => fileOf(asZip64(zipOf(files)))],
  [
    "a name with its accents composed otherwise",
    () => fileOf(zipOf(files), "é.zip".normalize("NFD")).normalize("NFC"),
  ],
  ["a file URL", () => pathToFileURL(fileOf(zipOf(files), "a b.zip")).href],
  ...["session.json", "events.json", "REPORT.md"].map((name) => [name, () => join(folderOf(files), name)]),
])("opens %s", async (_, make) => {
  const saved = await openSession(make());
  expect(saved).toMatchObject({ session, warnings: [] });
  expect([...saved.files.keys()].sort()).toEqual(Object.keys(files).sort());
  expect(await bytesOf(saved, "recording.webm", { start: 300_000, end: 300_009 })).toEqual(
    video.subarray(300_000, 300_010),
  );
  expect(await saved.withFile("recording.webm", async (path) => readFileSync(path).equals(video))).toBe(true);
  await expect(saved.stream("../session.json")).rejects.toThrow("has no file");
});

test("follows a Windows path under WSL", async () => {
  const windowsDrives = folderOf({ "c/Users/Ann Lee/bug.zip": zipOf(files) });
  expect((await openSession('"C:\\Users\\Ann Lee\\bug.zip"', { windowsDrives })).session).toEqual(session);
  expect((await openSession(`\\\\wsl$\\Ubuntu${folderOf(files).replaceAll("/", "\\")}`)).session).toEqual(
    session,
  );
});

test("gives the same session with its media removed, and says what is missing", async () => {
  const listed = sessionOf([], { files_present: ["recording.webm"] });
  expect(await openSession(folderOf(filesOf(listed)))).toMatchObject({
    session: listed,
    warnings: [expect.stringContaining("recording.webm")],
  });
});

test.each([
  ["streamed", streamedZip()],
  ["ordinary", zipOf(files)],
])("salvages a truncated %s zip", async (_, zip) => {
  const inVideo = await openSession(fileOf(zip.subarray(0, 400_000)));
  expect(inVideo).toMatchObject({ session, warnings: [expect.stringContaining("cut short")] });
  const part = await bytesOf(inVideo, "recording.webm");
  expect(part.length).toBeGreaterThan(300_000);
  expect(part.equals(video.subarray(0, inVideo.files.get("recording.webm").size))).toBe(true);

  const { events } = (await openSession(fileOf(zip.subarray(0, zip.indexOf("remarks.json") - 200)))).session;
  expect(events.length).toBeGreaterThan(5);
  expect(events).toEqual(session.events.slice(0, Math.min(events.length, 49)));
});

test.each([
  ["no such file", () => join(folderOf(), "gone.zip")],
  ["it is empty", () => fileOf("")],
  ["it is not a zip", () => fileOf("<html>Sign in</html>")],
  ["but a web page", () => fileOf("\n<!DOCTYPE html>")],
  ["it is a gzip file; unpack it first", () => fileOf(Buffer.from([0x1f, 0x8b, 8]))],
  ["it holds another archive", () => fileOf(zipOf({ "bug.zip": "PK" }))],
  ["nothing in it can be read", () => fileOf(zipOf(files).subarray(0, 20))],
  ["leads out of the session", () => fileOf(zipOf({ ...files, "../x": "x" }))],
  ["zip bomb", () => fileOf(patched(24, 4e9))],
  ["has a password", () => fileOf(patched(8, 0x8_0001))],
  ["compression method 14", () => fileOf(patched(10, 14))],
  ["name one of them", () => folderOf({ ...under("a/", files), ...under("b/", files) })],
])("refuses: %s", async (reason, make) => {
  await expect(openSession(make())).rejects.toThrow(reason);
});

test("refuses JSON past the size limit", async () => {
  const folder = folderOf(files);
  truncateSync(join(folder, "events.json"), 300 * 1024 ** 2);
  await expect(openSession(folder)).rejects.toThrow("events.json is larger than 256 MB");
});

test.each([
  ["more than its stated size", 24],
  ["checksum is wrong", 16],
])("writes nothing when an entry is damaged: %s", async (reason, field) => {
  const saved = await openSession(fileOf(patched(field, 10)));
  const parent = folderOf();
  await expect(writeSession(saved, join(parent, "copy"))).rejects.toThrow(reason);
  expect(readdirSync(parent)).toEqual([]);
});

test("never follows a link, even one made after opening", async () => {
  const outside = fileOf("private");
  const folder = folderOf(files);
  symlinkSync(outside, join(folder, "voice.webm"));
  symlinkSync(dirname(outside), join(folder, "screenshots"));
  const saved = await openSession(folder);
  expect([...saved.files.keys()].sort()).toEqual(Object.keys(files).sort());
  expect(saved.warnings).toHaveLength(2);
  rmSync(join(folder, "recording.webm"));
  symlinkSync(outside, join(folder, "recording.webm"));
  await expect(saved.stream("recording.webm")).rejects.toThrow("link");
  await expect(saved.withFile("recording.webm", async () => {})).rejects.toThrow("link");
});

test("writes back the fields, events and files of a later version", async () => {
  const later = sessionOf([click(1, "Pay", { pressure: 3 }), { type: "gaze", t: 2, x: 1 }], {
    schema_version: "1.7.0",
    ticket: "A-1",
  });
  const events = { schema_version: "1.7.0", clock: "tai", events: later.events };
  const input = filesOf(later, {
    "events.json": JSON.stringify(events),
    "REPORT.md": "As saved",
    "more/é.txt": "mine",
  });
  const copy = join(folderOf(), "copy");
  await writeSession(await openSession(fileOf(zipOf(input))), copy);
  expect((await openSession(copy)).session).toEqual(later);
  expect(JSON.parse(textIn(copy, "events.json"))).toEqual(events);
  expect([textIn(copy, "REPORT.md"), textIn(copy, "more/é.txt")]).toEqual(["As saved", "mine"]);
});

test("changes a session in place, with a fresh report and well-formed text", async () => {
  const wrapper = folderOf({ ...under("bug/", files), "beside.txt": "mine" });
  await writeSession(await openSession(wrapper), wrapper, sessionOf([click(1, "Half \ud83d")]));
  const folder = join(wrapper, "bug");
  expect(textIn(folder, "REPORT.md")).toContain("Half \ufffd");
  expect(textIn(folder, "events.json")).toContain("Half \ufffd");
  expect(readFileSync(join(folder, "recording.webm")).equals(video)).toBe(true);
  expect(readdirSync(wrapper)).toEqual(["beside.txt", "bug"]);
});

test("never replaces a folder that is not a session", async () => {
  const folder = folderOf({ "thesis.txt": "mine" });
  await expect(writeSession(await openSession(folderOf(files)), folder)).rejects.toThrow(
    "not a session folder",
  );
  expect(existsSync(join(folder, "thesis.txt"))).toBe(true);
});

test("writes an imported tape with its pictures, and without the unscrubbed original", async () => {
  const markers = [{ t: 1, tag: "p", selector: "p", screenshot: "data:image/png;base64,AQID" }];
  const saved = await openSession(fileOf(JSON.stringify({ markers, comments: [] }), "a.tape (1).json"));
  const copy = folderOf();
  await writeSession(saved, copy);
  expect(readdirSync(copy).sort()).toEqual([
    "REPORT.md",
    "events.json",
    "remarks.json",
    "screenshots",
    "session.json",
  ]);
  expect([...readFileSync(join(copy, "screenshots/001-element.png"))]).toEqual([1, 2, 3]);
});
