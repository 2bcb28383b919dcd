import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pack } from "./pack.js";
import { root, run } from "./run.js";

const folder = join(root, ".tmp");
mkdirSync(folder, { recursive: true });
const tarball = pack(folder);
run("npx", ["size-limit"]);
run("npx", ["publint", "run", tarball, "--strict"]);
run("npx", ["attw", tarball, "--profile", "esm-only", "--no-definitely-typed", "--format", "table-flipped"]);
