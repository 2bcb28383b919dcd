import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { onTestFinished } from "vitest";
import { toJsonFiles } from "../../packages/format/src/files";

/** Builders for what people hand to a reader. `files` maps a path to text or bytes. */

export function filesOf(session, more = {}) {
  const texts = Object.entries(toJsonFiles(session)).map(([name, pieces]) => [name, [...pieces].join("")]);
  return { ...Object.fromEntries(texts), ...more };
}

export const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, data]) => change(name, data)));

export const under = (prefix, files) => mapFiles(files, (name, data) => [prefix + name, data]);

export const zipOf = (files, options) =>
  Buffer.from(
    zipSync(
      mapFiles(files, (name, data) => [name, Buffer.from(data)]),
      options,
    ),
  );

export const inMemory = (files) => ({
  names: Object.keys(files),
  bytes: async (name) => Buffer.from(files[name]),
});

/** A folder that lasts as long as the test. */
export function folderOf(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "showtell-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, data] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), data);
  }
  return folder;
}

export const fileOf = (data, name = "session.zip") => join(folderOf({ [name]: data }), name);
