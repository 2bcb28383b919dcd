import { install, run } from "./run.js";

const args = process.argv.slice(2);
const example = /^[a-z]+$/.test(args[0] ?? "") ? args.shift() : "react";

install();
run("node", ["scripts/build.js"]);
run("npx", ["vite", `examples/${example}`, ...args]);
