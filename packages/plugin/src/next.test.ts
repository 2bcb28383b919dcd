import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/saved";

const ruleFor = (where, options) => ({
  condition: { all: [{ not: "foreign" }, where] },
  loaders: [{ options }],
});
const FOR_BOTH = [ruleFor("browser", {}), ruleFor({ not: "browser" }, { isServer: true })];

test.each([
  ["15.5.0", [{ foreign: false, default: { loaders: [{}] } }]],
  ["16.0.0", [FOR_BOTH, FOR_BOTH]],
])("under Next %s, Turbopack is told to keep our loader off node_modules", (version, rules) => {
  const cwd = scratchFolder("next");
  mkdirSync(join(cwd, "node_modules/next"), { recursive: true });
  writeFileSync(join(cwd, "node_modules/next/package.json"), JSON.stringify({ version }));
  writeFileSync(
    join(cwd, "print.mjs"),
    'import wrap from "showtell/next"; console.log(JSON.stringify(wrap({})));',
  );
  const { turbopack } = JSON.parse(String(execFileSync(process.execPath, ["print.mjs"], { cwd })));
  expect(Object.values(turbopack.rules)).toMatchObject(rules);
});
