import { gzipSync, strToU8, zipSync } from "fflate";
import { packTar } from "modern-tar";
import { expect, test } from "vitest";
import { click, sessionOf } from "../../../../test/support/sessions";
import { openFiles } from "./files";

const { info, events } = sessionOf([click(1, "Pay")]);
const files = {
  "bug/session.json": strToU8(JSON.stringify(info)),
  "bug/events.json": strToU8(JSON.stringify({ schema_version: "1.0.0", events })),
  "bug/remarks.json": strToU8(JSON.stringify({ schema_version: "1.0.0", remarks: [] })),
};
const zip = zipSync(files);
const tar = await packTar(
  Object.entries(files).map(([name, body]) => ({ header: { name, size: body.length }, body })),
);
const withHeader = (text) => zipSync({ ...files, "bug/session.json": strToU8(text) });
const open = (name, content) => openFiles([[name, new File([content], name)]]);

test.each([
  ["renamed.dat", zip],
  ["twice.zip", zipSync({ "bug.zip": zip, "read me.txt": strToU8("hi"), "__MACOSX/._bug.zip": strToU8("") })],
  ["bug.tar", tar],
  ["bug.tar.gz", gzipSync(tar)],
  ["bug.zip.gz", gzipSync(zip)],
])("opens %s", async (name, content) => {
  expect(await open(name, content)).toMatchObject({ session: { info, events }, warnings: [] });
});

test.each([
  ["it is empty", ""],
  ["it is not a zip but a web page", "\ufeff<!DOCTYPE html><title>Sign in</title>"],
  ["it is not a zip, a session folder or a usetapeui tape", "%PDF-1.7"],
  ["the zip is damaged or cut short", zip.subarray(0, 200)],
  ["the gzip is damaged or cut short", gzipSync(tar).subarray(0, 200)],
  ["the tar is damaged or cut short", tar.subarray(0, 700)],
  ["it holds no files", zipSync({})],
  ["it holds several archives", zipSync({ "a.zip": zip, "b.zip": zip })],
  ["a.zip, inside it, is empty", zipSync({ "a.zip": strToU8("") })],
  ["it has no session.json", zipSync({ "a.txt": strToU8("a"), "b.txt": strToU8("b") })],
  ["session.json is not valid JSON at line 2", withHeader('{\n"title": "a",}')],
  ["it is wrapped more than 4 times", [1, 2, 3, 4, 5].reduce((inner) => gzipSync(inner), zip)],
])("says that %s", async (cause, content) => {
  await expect(open("bug.zip", content)).rejects.toThrow(`bug.zip: ${cause}`);
});

test("says to open the folder of a broken session.json that came alone", async () => {
  await expect(open("session.json", "{ broken }")).rejects.toThrow(/not valid JSON.*open its whole folder/);
});
