import { rmSync } from "node:fs";
import { join } from "node:path";
import { install, root, run } from "./run.js";
import { installTools } from "./tools.js";

install();
install(join(root, "test/stacks"));
installTools();
rmSync(join(root, ".tmp/scratch"), { recursive: true, force: true });
run("node", ["scripts/build.js"]);
run("npx", ["vitest", "run"]);
run("npx", ["playwright", "test", ...process.argv.slice(2)]);
