import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CLI } from "./cli";

/** Runs `showtell view` on a free port until `close`. */
export async function startViewer(cwd, ...args) {
  const child = spawn(process.execPath, [CLI, "view", "--no-open", "--port", "0", ...args], { cwd });
  let complaint = "";
  child.stderr.on("data", (text) => (complaint += text));
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  if (!String(line).startsWith("http")) throw new Error(complaint);
  return { url: String(line).trim(), close: () => child.kill() };
}

export function writeFolder(folder, { info, events, remarks }, more = {}) {
  const { schema_version } = info;
  const files = {
    "session.json": JSON.stringify(info),
    "events.json": JSON.stringify({ schema_version, events }),
    "remarks.json": JSON.stringify({ schema_version, remarks }),
    ...more,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}
