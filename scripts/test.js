// With no arguments, the quick tests. --long runs the others, and --all runs both and the matrix. Any other argument
// goes to Playwright, and chooses among all of them.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { install, installAside, root, run } from "./run.js";
import { installPostgres, installTools } from "./tools.js";

/** The specs that replay or build whole apps, or need another browser. The tests tagged @video are long too. */
const LONG =
  `adapters baseline buffer dev-server-work effects engines examples extension hand-off inputs keep leads live look-back
  media-options package planted
  point-and-talk real released replay-faults rewind runner server shop source-lines speech starting-state steps tour upload values
  verdicts viewer voice zustand`.split(/\s+/);
const OWN_FLAGS = ["--long", "--all", "--no-build"];

const [isLong, isAll, isBuilt] = OWN_FLAGS.map((flag) => process.argv.includes(flag));
const args = process.argv.slice(2).filter((arg) => !OWN_FLAGS.includes(arg));
const isQuick = !isLong && !isAll && !args.length;

function specsThatAre(long) {
  return readdirSync(join(root, "test/browser"))
    .filter((file) => LONG.includes(file.split(".")[0]) === long)
    .map((file) => `test/browser/${file}`);
}

install();
installTools();
if (isAll) installPostgres();
// Needed only by the browser tests, and mostly waiting on the network and disk.
const folders = isQuick ? ["test/stacks"] : ["test/stacks", "test/real"];
const apps = folders.map((folder) => installAside(join(root, folder)));
rmSync(join(root, ".tmp/scratch"), { recursive: true, force: true });
if (!isBuilt) run("node", ["scripts/build.js"]);
if (!isLong) run("npx", ["vitest", "run"]);
await Promise.all(apps);

const playwright = ["playwright", "test", "--pass-with-no-tests", ...args];
// These look at what the video shows at a given moment, and a second browser beside them starves it of frames.
const video = ["--grep", isAll ? "@video" : "@video(?!.*@matrix)"];
if (!isQuick) run("npx", [...playwright, ...video, "--workers=1", "--output=.tmp/results-video"]);
const specs = isAll || args.length ? [] : specsThatAre(isLong);
run("npx", [...playwright, ...specs, "--grep-invert", isAll ? "@video" : "@video|@matrix"]);
