import { join } from "node:path";
import fc from "fast-check";
import { build } from "vite";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";

const word = fc.oneof(
  fc.constantFrom("a", "b", "id", "parentElement", ":r1:", "1st", "w-1/2", "md:flex", 'x"y', "a > b", "\\"),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const attributes = fc.dictionary(fc.constantFrom("id", "class", "name", "data-testid"), word, { maxKeys: 2 });
const tag = fc.constantFrom("div", "div", "form", "input", "body", "x-y", "o:p", "svg");
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    tag,
    attributes,
    shadow: fc.boolean(),
    children: fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie("tree"), { maxLength: 4 })),
  }),
}));

/** Runs in the page. Builds the trees, and returns each selector that does not match its element alone. */
function wrongSelectors(trees) {
  const elements = [];
  function create({ tag, attributes, shadow, children }) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    const parent = shadow && tag === "x-y" ? element.attachShadow({ mode: "open" }) : element;
    parent.append(...children.map(create));
    elements.push(element);
    return element;
  }
  document.body.replaceChildren(
    ...trees.flatMap((one, index) => (index % 7 < 2 ? [create(one), " "] : create(one))),
  );
  return elements.flatMap((element) => {
    const root = element.getRootNode();
    const ways = root === document ? ["selectorOf", "pathTo"] : ["selectorOf"];
    return ways
      .map((way) => window.inspect[way](element, () => true))
      .filter((selector) => {
        const found = root.querySelectorAll(selector);
        return found.length !== 1 || found[0] !== element;
      });
  });
}

test("in any tree, a selector matches its element alone", async ({ page }) => {
  const lib = {
    entry: join(ROOT, "packages/core/src/inspect/selector.ts"),
    name: "inspect",
    formats: ["iife"],
  };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: { lib, write: false } });
  await page.setContent("<!doctype html><body></body>");
  await page.addScriptTag({ content: output[0].code });
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 2, maxLength: 8 }), async (trees) => {
      expect(await page.evaluate(wrongSelectors, JSON.parse(JSON.stringify(trees)))).toEqual([]);
    }),
    { seed: 4, numRuns: 100 },
  );
  const crowd = Array(300).fill({ tag: "div", attributes: {}, children: [] });
  expect(await page.evaluate(wrongSelectors, crowd)).toEqual([]);
});
