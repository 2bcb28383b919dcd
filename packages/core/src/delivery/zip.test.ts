import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { BlobReader, TextWriter, ZipReader } from "@zip.js/zip.js";
import { expect, onTestFinished, test } from "vitest";
import { ZIP_TOO_LARGE } from "./files";
import { zipFiles } from "./zip";

const digest = (bytes) => createHash("sha1").update(bytes).digest("hex");

test("unzip verifies 200 screenshots and a large video", async () => {
  const video = randomBytes(20e6);
  const files = {
    "events.json": new Blob(["é".repeat(3e6)]),
    "empty.md": new Blob([]),
    "recording.webm": new Blob([video]),
  };
  for (let step = 0; step < 200; step++) files[`screenshots/${step}.jpg`] = new Blob([randomBytes(50_000)]);
  const folder = mkdtempSync(join(tmpdir(), "showtell-zip-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "session.zip");
  writeFileSync(path, new Uint8Array(await (await zipFiles(files)).arrayBuffer()));

  const unzip = (flag, ...names) => execFileSync("unzip", [flag, path, ...names], { maxBuffer: 1e8 });
  expect(String(unzip("-tq"))).toContain("No errors");
  expect(String(unzip("-Z1")).trim().split("\n")).toEqual(Object.keys(files));
  expect(digest(unzip("-p", "recording.webm"))).toBe(digest(video));
});

test("refuses more than 4 GB", async () => {
  const part = new Blob([new Uint8Array(2 ** 24)]);
  const files = Object.fromEntries(Array.from({ length: 256 }, (_, index) => [`${index}.webm`, part]));
  await expect(zipFiles(files)).rejects.toMatchObject({ name: ZIP_TOO_LARGE });
});

test("a strict reader, which compares each header with the directory, accepts the zip", async () => {
  const zip = await zipFiles({ "REPORT.md": new Blob(["words"]), "screenshots/a.jpg": new Blob(["pixels"]) });
  const entries = await new ZipReader(new BlobReader(zip)).getEntries();
  expect(await Promise.all(entries.map((entry) => entry.getData(new TextWriter())))).toEqual([
    "words",
    "pixels",
  ]);
});
