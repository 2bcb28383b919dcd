import { spawn } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { pack } from "./pack.js";
import { install, root, run } from "./run.js";
import { guideThroughShop } from "./tour.js";

const args = process.argv.slice(2);
const example = args[0] && !args[0].startsWith("-") ? args.shift() : "react";
const examples = readdirSync(join(root, "examples"));
if (!examples.includes(example)) {
  console.error(`There is no example "${example}". Choose one of: ${examples.join(", ")}.`);
  process.exit(1);
}
const folder = join(root, "examples", example);

// Neither step prints anything until it is done.
console.log("Installing and building showtell. The first run takes a minute or two.");
install();
run("node", ["scripts/build.js"]);

if (existsSync(join(folder, "package.json"))) {
  // A project of its own, which gets showtell as any app does.
  const options = { cwd: folder, env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1" } };
  const quietly = ["--no-save", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"];
  install(folder);
  run("npm", ["install", pack(folder), ...quietly], options);
  run("npm", ["run", "dev", "--", ...args], options);
} else {
  if (example === "react") guideThroughShop();
  const vite = ["node_modules/vite/bin/vite.js", `examples/${example}`, "--clearScreen", "false", ...args];
  const server = spawn("node", vite, { cwd: root, stdio: "inherit" });
  server.on("exit", (code) => process.exit(code ?? 0));
  process.on("SIGTERM", () => server.kill());
}
