import { ESLint } from "eslint";
import { expect, test } from "vitest";
import { ROOT } from "../support/saved";

const eslint = new ESLint({ cwd: ROOT });
async function complaintsOf(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `packages/${file}` });
  return messages.map(({ message }) => message).join("\n");
}

test.each([
  [
    "core/src/journal/a.ts",
    'export type { Engine } from "../engine/engine";',
    "journal/ may not import engine/",
  ],
  ["core/src/media/extras/a.ts", 'import "../../remarks/marks";', "media/ may not import remarks/"],
  ["core/src/config/lazy.ts", 'export type A = typeof import("../boot/store");', "may not import boot/"],
  ["core/src/config/lazy.ts", 'void import("../index");', "config/ may not import ./"],
  ["ui/src/point/a.ts", 'export * from "../panels/bar";', "point/ may not import panels/"],
  ["core/src/attic/a.ts", "export {};", "Give attic/ a layer"],
  ["redact/src/attic/a.ts", "export {};", "Give attic/ a layer"],
  ["analysis/src/report/a.ts", 'import "../verdict/decide";', "report/ may not import verdict/"],
  ["cli/src/runner/a.ts", 'import "../commands";', "runner/ may not import commands/"],
  ["replay/src/protocol.ts", 'import "./tab/tab";', "may not import tab/"],
  ["library/src/read/a.ts", 'import "../library";', "read/ may not import ./"],
  ["cli/src/a.ts", 'import "@showtell/analysis/verdict/decide";', "cli may import format, format/schemas"],
  ["cli/src/a.ts", 'import "../../library/src/library";', "by its @showtell name"],
  ["redact/src/a.ts", 'import "@showtell/analysis";', "redact may import format"],
  ["react/src/a.jsx", "export const a = <Missing />;", "'Missing' is not defined"],
  ["vue/src/a.vue", "<template><p /></template><script setup>const a = 1;</script>", "never used"],
  ["svelte/src/a.svelte", "<p>{missing}</p>", "'missing' is not defined"],
  ["core/src/engine/a.ts", 'void import("../review/review");', "in a file named lazy.ts"],
  ["core/src/engine/a.ts", "window.name = void close();", "then assign undefined"],
  ["cli/src/a.ts", "export const a = window.name !== (window.name = 'b');", "statement of its own"],
])("lint refuses in %s: %s", async (file, code, why) =>
  expect(await complaintsOf(file, code)).toContain(why),
);

test("lint allows an import from below, of an entry, and from within a folder", async () => {
  const code = 'import "../../journal/journal";\nimport "../feed";\nimport "@showtell/analysis/values";';
  expect(await complaintsOf("core/src/media/extras/a.ts", code)).toBe("");
});
