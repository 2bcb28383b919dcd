import { rmSync } from "node:fs";
import { join } from "node:path";
import { install, root, run } from "./run.js";
import { installTools } from "./tools.js";

install();
install(join(root, "test/real"));
installTools();
run("node", ["scripts/build.js"], { env: { ...process.env, SHOWTELL_SKIP_TYPES: "1" } });
// Bundled, since Node 20 cannot run the TypeScript that it shares with the tests.
const program = ".tmp/bench/main.mjs";
const flags = ["--bundle", "--platform=node", "--format=esm", "--packages=external", "--log-level=error"];
run("npx", ["esbuild", "test/bench/main.ts", ...flags, `--outfile=${program}`]);
run("node", [program, ...process.argv.slice(2)]);
rmSync(join(root, ".tmp/scratch"), { recursive: true, force: true });
