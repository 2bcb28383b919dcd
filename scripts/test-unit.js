import { install, run } from "./run.js";

/** These run the built package, and are left to `npm test`. */
const NEED_A_BUILD = [
  "packages/cli/**",
  "test/promises/{api,released-sessions}.test.ts",
  "test/lint/source-maps.test.ts",
  "test/docs/reference.test.ts",
];

install();
run("npx", ["vitest", "run", ...NEED_A_BUILD.map((glob) => `--exclude=${glob}`), ...process.argv.slice(2)]);
