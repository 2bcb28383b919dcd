import { rmSync } from "node:fs";
import { join } from "node:path";
import { install, installAside, root, run } from "./run.js";
import { installTools } from "./tools.js";

install();
installTools();
// Needed only by the browser tests, and mostly waiting on the network and disk.
const stacks = installAside(join(root, "test/stacks"));
rmSync(join(root, ".tmp/scratch"), { recursive: true, force: true });
run("node", ["scripts/build.js"]);
run("npx", ["vitest", "run"]);
await stacks;
run("npx", ["playwright", "test", ...process.argv.slice(2)]);
