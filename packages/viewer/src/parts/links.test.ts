import { expect, test } from "vitest";
import { editorLink, findMentions, isLinkable } from "./links";

const place = { file: "src/a b#1.tsx", line: 3, column: null };

test.each([
  ["VS Code", "/home/ann/app/", "vscode://file/home/ann/app/src/a%20b%231.tsx:3:1"],
  ["Cursor", "C:\\code\\app", "cursor://file/C:/code/app/src/a%20b%231.tsx:3:1"],
  ["WebStorm", "/a&b", "webstorm://open?file=/a%26b/src/a%20b%231.tsx&line=3&column=1"],
])("links to %s under %s", (editor, root, link) => {
  expect(editorLink(editor, root, place)).toBe(link);
});

test("a path is linked within the project, or if it climbs to a source file as in a monorepo", () => {
  const linked = ["src/a..b.ts", "../packages/ui/a.tsx", "../../libs/a.vue"];
  const others = [
    "../../.ssh/id_rsa",
    "../.config/a.js",
    "../notes.txt",
    "src\\..\\..\\a.ts",
    "../x/../../a.ts",
  ];
  const absolute = ["/a.ts", "C:/a.ts", "http://localhost/a.js"];
  expect([...linked, ...others, ...absolute].filter(isLinkable)).toEqual(linked);
  expect(editorLink("Zed", "/repo/apps/web", { ...place, file: "../../libs/a.vue" })).toBe(
    "zed://file/repo/libs/a.vue:3:1",
  );
});

test.each([
  ["(Form, src/Form.tsx:27; handler at :14)", ["src/Form.tsx 27", "src/Form.tsx 14"]],
  ["src/store.ts: changed ← ../packages/ui/Row.vue:3.", ["src/store.ts null", "../packages/ui/Row.vue 3"]],
  ["at load (app/(shop)/[id]/page.tsx:8:2)", ["app/(shop)/[id]/page.tsx 8"]],
  ["at f (/repo/api/db.js:5:1) at file:///repo/b.mjs:2:1 at /usr/lib/c.js:1:1", ["api/db.js 5", "b.mjs 2"]],
  ["Next.js, events.json, GET /src/main.ts, http://localhost:5173/src/a.ts:3:1, src/a.json", []],
])("finds the source lines in %s", (text, expected) => {
  expect(findMentions(text, "/repo").map(({ place }) => `${place.file} ${place.line}`)).toEqual(expected);
});

test("a handler's line is in the file of the code span before it", () => {
  expect(findMentions("; handler at :13)", "", "app/[id]/row.tsx:40")).toMatchObject([
    { place: { file: "app/[id]/row.tsx", line: 13 } },
  ]);
});
