import { expect, test } from "vitest";
import { editorLink, isInProject } from "./links";

const place = { file: "src/a b#1.tsx", line: 3, column: null };

test.each([
  ["VS Code", "/home/ann/app/", "vscode://file/home/ann/app/src/a%20b%231.tsx:3:1"],
  ["Cursor", "C:\\code\\app", "cursor://file/C:/code/app/src/a%20b%231.tsx:3:1"],
  ["WebStorm", "/a&b", "webstorm://open?file=/a%26b/src/a%20b%231.tsx&line=3&column=1"],
])("links to %s under %s", (editor, root, link) => {
  expect(editorLink(editor, root, place)).toBe(link);
});

test("only a path within the project is linked", () => {
  const paths = ["src/a..b.ts", "../a.ts", "src\\..\\..\\a.ts", "/a.ts", "C:/a.ts", "http://localhost/a.js"];
  expect(paths.filter(isInProject)).toEqual(["src/a..b.ts"]);
});
