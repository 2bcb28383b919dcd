// What the two launchers have in common.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installShowtell } from "../support/project";
import { ROOT } from "../support/saved";

const sourceOf = (name) => join(ROOT, "test/real", name, "app");

/** Copies an app to a new folder in `parent`, with showtell in its node_modules as an install would leave it. */
export function copyApp(name, parent) {
  mkdirSync(parent, { recursive: true });
  const scratch = mkdtempSync(join(parent, `${name}-`));
  const root = join(scratch, "app");
  cpSync(sourceOf(name), root, { recursive: true });
  installShowtell(root);
  return { scratch, root };
}

/** Leaves the app's config as it would be without our plugin. */
export function removePlugin(root) {
  const config = join(
    root,
    readdirSync(root).find((name) => /^(?:vite|next|nuxt)\.config\./.test(name)),
  );
  const standIn = (_, bundler) =>
    `const showtell = ${bundler === "next" ? "(config) => config" : "() => []"};`;
  writeFileSync(
    config,
    readFileSync(config, "utf8").replace(/import showtell from "showtell\/(\w+)";/, standIn),
  );
}

/** The result puts the source back as it is in the repository, makes its edits, and names the files that it wrote. */
export function editorOf(name, root) {
  let edited = [];
  return (edits) => {
    const texts = new Map();
    const textOf = (file) => texts.get(file) ?? readFileSync(join(sourceOf(name), file), "utf8");
    for (const file of edited) texts.set(file, textOf(file));
    for (const { file, from, to } of edits) {
      const parts = textOf(file).split(from);
      if (parts.length !== 2) throw new Error(`${file} holds this ${parts.length - 1} times: ${from}`);
      texts.set(file, parts.join(to));
    }
    edited = edits.map(({ file }) => file);
    for (const [file, text] of texts) writeFileSync(join(root, file), text);
    return [...texts.keys()];
  };
}

/** Runs a server until it answers at `url`. One that is `detached` is stopped with all that it started. */
export async function start(args, url, { node = process.execPath, ...options }) {
  const server = spawn(node, args, options);
  const ended = once(server, "close");
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
  function kill() {
    if (!options.detached) return server.kill("SIGKILL");
    try {
      process.kill(-server.pid, "SIGKILL");
    } catch (error) {
      if (error.code !== "ESRCH") throw error;
    }
  }
  process.once("exit", kill);
  server.once("close", () => process.off("exit", kill));
  while (!(await fetch(url).catch(() => false))) {
    if (server.exitCode !== null) throw new Error(`${args[0]} ended:\n${output}`);
    await sleep(50);
  }
  return { pid: server.pid, output: () => output, stop: () => (kill(), ended) };
}
