import { zipSync } from "fflate";
import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { toJsonFiles } from "../../packages/format/src/files";
import { CLI } from "../support/cli";
import { scratchFolder } from "../support/saved";
import { rounds, row, spread } from "./figures";
import { sampleSession } from "./sample-session";

/** A minute of a busy page. */
const EVENTS_PER_SESSION = 250;
const SCREENSHOTS_PER_SESSION = 10;
/** Has the command tell how much CPU time all its threads used. */
const TELL_CPU = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, JSON.stringify(process.cpuUsage())));`;
const PARSE_ONLY = `console.log(JSON.parse(fs.readFileSync(process.argv[1], "utf8")).events.length)`;

const count = (number) => number.toLocaleString("en");

/** Reading opens neither the report nor the pictures, so only their number matters. */
function store(session, dir, kind) {
  const files = { "REPORT.md": Buffer.from("#") };
  for (const [name, pieces] of Object.entries(toJsonFiles(session)))
    files[name] = Buffer.from([...pieces].join(""));
  for (let step = 1; step <= SCREENSHOTS_PER_SESSION; step++)
    files[`screenshots/${step}-after.jpg`] = Buffer.alloc(0);

  const path = join(dir, `showtell-${session.info.id}${kind === "zip" ? ".zip" : ""}`);
  if (kind === "zip") writeFileSync(path, zipSync(files, { level: 1 }));
  else
    for (const [name, bytes] of Object.entries(files)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), bytes);
    }
  return { path, megabytes: Math.round(files["events.json"].length / 1e6) };
}

/** The seconds that a whole command takes. Throws unless it gave an answer that `isRight`, and skipped nothing. */
function time(args, isRight) {
  const start = performance.now();
  const { status, output } = spawnSync(process.execPath, ["--import", TELL_CPU, ...args], {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 1e9,
  });
  const wall = (performance.now() - start) / 1000;
  const [, stdout, stderr, usage] = output;
  if (status !== 0 || !isRight(stdout) || stderr.replace(/^Reading sessions.*\n/gm, ""))
    throw new Error(`node ${args.join(" ")} went wrong: ${stderr}`);
  const { user, system } = JSON.parse(usage);
  return { wall, cpu: (user + system) / 1e6 };
}

function measure(what, times, run) {
  const results = rounds(times).map(run);
  const [wall, cpu] = ["wall", "cpu"].map((clock) => results.map((result) => result[clock]));
  row(what, `${spread(wall, " s", 2)}; CPU ${spread(cpu, " s", 2)}`);
}

/** As it is used most: on the latest session, which has just arrived and so is not in the cache. */
function show(events, kind, times) {
  const dir = scratchFolder("reading");
  const { path, megabytes } = store(sampleSession(events), dir, kind);
  const what = `${count(events)} events (${megabytes} MB), ${kind}`;
  const run = (...args) => time([CLI, "show", ...args], (report) => report.includes("## Steps"));

  measure(`\`show\`, ${what}, first run`, times, () => {
    rmSync(join(dir, ".cache.json"), { force: true });
    return run("--dir", dir);
  });
  measure(`\`show\`, ${what}, later runs`, times, () => run("--dir", dir));
  if (kind === "folder")
    measure("for scale, Node only parsing those events", times, () =>
      time(["--eval", PARSE_ONLY, join(path, "events.json")], Boolean),
    );
  rmSync(dir, { recursive: true });
}

function listAndSearch(sessions, kind, times) {
  const dir = scratchFolder("reading");
  for (let seed = 0; seed < sessions; seed++) store(sampleSession(EVENTS_PER_SESSION, seed), dir, kind);
  const what = `${count(sessions)} ${kind}s of ${EVENTS_PER_SESSION} events`;
  const list = () => time([CLI, "list", "--dir", dir], (table) => table.split("\n").length === sessions + 2);

  // Either command reads the directory in the same way, for both.
  measure(`\`list\`, ${what}, first run`, times, () => {
    rmSync(join(dir, ".cache.json"), { force: true });
    return list();
  });
  measure(`\`list\`, ${what}, later runs`, Math.max(times, 3), list);
  measure(`\`search\`, ${what}, later runs`, Math.max(times, 3), () =>
    time([CLI, "search", "coupon", "undefined", "--dir", dir], (table) => table.includes("TypeError")),
  );
  rmSync(dir, { recursive: true });
}

export async function reading() {
  measure("`showtell --version`", 5, () => time([CLI, "--version"], Boolean));
  for (const kind of ["folder", "zip"]) show(100_000, kind, 5);
  for (const kind of ["folder", "zip"]) listAndSearch(1000, kind, 3);
  show(1_000_000, "folder", 1);
  listAndSearch(10_000, "zip", 1);
}
