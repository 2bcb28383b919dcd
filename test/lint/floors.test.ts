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
  ["core/src/attic/a.ts", "export {};", "Give attic/ a floor"],
  ["core/src/engine/a.ts", 'void import("../review/review");', "in a file named lazy.ts"],
  ["core/src/engine/a.ts", "window.name = void close();", "then assign undefined"],
  ["cli/src/a.ts", "export const a = window.name !== (window.name = 'b');", "statement of its own"],
])("lint refuses in %s: %s", async (file, code, why) =>
  expect(await complaintsOf(file, code)).toContain(why),
);

test("lint allows an import from below, and from within a folder", async () => {
  const code = 'import "../../journal/journal";\nimport "../feed";';
  expect(await complaintsOf("core/src/media/extras/a.ts", code)).toBe("");
});
