import { expect, test } from "vitest";
import { configObjects } from "./config-objects";
import { addToList, editScript, exportedValue } from "./script";

const IMPORT = "import showtell from 'showtell/vite';";

function edit(code) {
  const add = (script) =>
    configObjects(exportedValue(script), script)?.every((config) =>
      addToList(script, config, ["plugins"], "HERE"),
    );
  return editScript("vite.config.ts", code, IMPORT, add)?.replace(`${IMPORT}\n`, "");
}

test.each([
  "export default defineConfig(() => ({ plugins: [HERE, a()] }));",
  "export default defineConfig(async ({ mode }): Promise<UserConfig> => { await env(mode); return { plugins: [HERE, a()] }; });",
  "export default defineConfig(function () { return { plugins: [HERE, a()] }; });",
  "export default async function config() { return { plugins: [HERE, a()] }; }",
  "export default defineConfig(config); function config() { return { plugins: [HERE, a()] }; }",
  "export default defineConfig(() => { /* return early? */ return { plugins: [HERE, { load() { return { plugins: [] }; } }] }; });",
  "export default defineConfig(({ command }) => { if (command) { return { plugins: [HERE, a()] }; } return { plugins: [HERE, b()] }; });",
  "export default defineConfig(({ mode }) => (mode ? { plugins: [HERE, a()] } : { plugins: [HERE, b()] }));",
  "const config = { plugins: [] }; export default defineConfig((env) => { const config = { plugins: [HERE, a()] }; if (env) return config; return config; });",
])("the plugin goes into each config that this gives: %s", (edited) => {
  expect(edit(edited.replaceAll("HERE, ", ""))).toBe(edited);
});

test.each([
  "export default defineConfig((env) => { if (env) return shared(); return { plugins: [] }; });",
  "export default defineConfig(() => { let config = {}; config = other; return config; });",
  "const config = {}; export default defineConfig(({ config }) => config);",
  "const config = {}; export default defineConfig(() => { const { config } = other; return config; });",
  "const a = b, b = a; export default a;",
  "export default defineConfig(() => {});",
])("this is left to the person: %s", (code) => {
  expect(edit(code)).toBeUndefined();
});
