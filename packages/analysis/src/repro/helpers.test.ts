import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { helpersFor } from "./helpers";

test("the text of the helpers is that of their checked code", async () => {
  const folder = join(import.meta.dirname, "spec-helpers");
  const declarations = readdirSync(folder).flatMap((name) => {
    const file = ts.createSourceFile(
      name,
      readFileSync(join(folder, name), "utf8"),
      ts.ScriptTarget.Latest,
      true,
    );
    return file.statements
      .filter((statement) => !ts.isImportDeclaration(statement))
      .map((statement) => [
        statement.name.text,
        statement
          .getFullText()
          .trim()
          .replace(/^export /m, ""),
      ]);
  });
  await expect(`${JSON.stringify(Object.fromEntries(declarations), null, 2)}\n`).toMatchFileSnapshot(
    "spec-helpers.json",
  );
});

test("a test gets the helpers that it calls, those that they call, and no others", () => {
  const names = [...helpersFor("await one(a, b)").matchAll(/^(?:async function|type) (\w+)/gm)].map(
    ([, name]) => name,
  );
  expect(names.sort()).toEqual(["Hints", "one", "pick"]);
});
