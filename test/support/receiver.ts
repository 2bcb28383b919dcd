import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { CLI } from "./cli";
import { scratchFolder } from "./saved";
import { click, sessionOf } from "./sessions";

/** Runs `showtell serve` on a free port until `close`, which gives its exit code. It has what `--json` printed. */
export async function startReceiver(
  args = [],
  { dir = scratchFolder("inbox"), env = {}, maxFileBlocks = "unlimited" } = {},
) {
  const command = [CLI, "serve", "--json", "--port", "0", "--dir", dir, ...args];
  const child = spawn(
    "/bin/sh",
    ["-c", `ulimit -f ${maxFileBlocks}; exec "$@"`, "sh", process.execPath, ...command],
    { env },
  );
  const closed = once(child, "close");
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const [printed] = await Promise.race([once(child.stdout, "data"), closed]);
  if (!String(printed).startsWith("{")) throw new Error(log);
  return {
    ...JSON.parse(printed),
    log: () => log,
    close: async () => (child.kill(), (await closed)[0]),
  };
}

/** A session's zip, with noise for a video unless `files` has one. */
export function zipOf(id, { files = {}, ...more } = {}) {
  const { info, events, remarks } = sessionOf([click(1, "Pay")], { id, ...more });
  const json = (data) => Buffer.from(JSON.stringify({ schema_version: info.schema_version, ...data }));
  return Buffer.from(
    zipSync({
      "session.json": json(info),
      "events.json": json({ events }),
      "remarks.json": json({ remarks }),
      "recording.webm": [randomBytes(20_000), { level: 0 }],
      ...files,
    }),
  );
}

/** Every file but the library's own, so that a leftover shows. */
export const filesIn = (dir) =>
  readdirSync(dir).filter((name) => !/^\.(?:cache\.json|gitignore|pulled\.json|writing-.*)$/.test(name));

/** Comparable, whatever their order. */
export const contents = (zips) => zips.map((zip) => zip.toString("base64")).sort();
export const contentsOf = (dir) => contents(filesIn(dir).map((name) => readFileSync(join(dir, name))));
