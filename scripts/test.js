import { rmSync } from "node:fs";
import { join } from "node:path";
import { install, installAside, root, run } from "./run.js";
import { installTools } from "./tools.js";

install();
installTools();
// Needed only by the browser tests, and mostly waiting on the network and disk.
const apps = ["test/stacks", "test/real"].map((folder) => installAside(join(root, folder)));
rmSync(join(root, ".tmp/scratch"), { recursive: true, force: true });
run("node", ["scripts/build.js"]);
run("npx", ["vitest", "run"]);
await Promise.all(apps);
const args = process.argv.slice(2);
const playwright = ["playwright", "test", "--pass-with-no-tests", ...args.filter((arg) => arg !== "--all")];
// These look at what the video shows at a given moment, and a second browser beside them starves it of frames.
const video = ["--grep", args.includes("--all") ? "@video" : "@video(?!.*@matrix)"];
run("npx", [...playwright, ...video, "--workers=1", "--output=.tmp/results-video"]);
run("npx", [...playwright, "--grep-invert", args.includes("--all") ? "@video" : "@video|@matrix"]);
