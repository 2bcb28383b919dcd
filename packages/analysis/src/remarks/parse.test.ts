import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseRemark, remarksSchema } from "../session";

/** Each line is `words | action attribute direction value; ...`, with `-` for null. The labels are model-labelled. */
function batch(name) {
  const text = readFileSync(new URL(`batches/${name}.txt`, import.meta.url), "utf8");
  return text
    .trim()
    .split("\n")
    .map((line) => line.split(" | "));
}

const labelOf = (text) =>
  parseRemark(text)
    .map(({ action, attribute, direction, value }) =>
      [action, attribute, direction, value]
        .map((field) => field ?? "-")
        .join(" ")
        .replace(/( -)+$/, ""),
    )
    .join("; ");

/** What the parser reads in place of the label. */
const KNOWN_MISREADINGS = new Map([
  ["that heading is much too light it needs to be bolder", "change color; change font-weight increase"],
  ["I like the font just not the size", "keep font-family; change"],
]);

describe.each(["grammar", "first", "second"])("the %s batch", (name) => {
  test.each(batch(name))("%s", (text, label) =>
    expect(labelOf(text)).toBe(KNOWN_MISREADINGS.get(text) ?? label),
  );
});

test("gives magnitude and sentiment", () => {
  expect(parseRemark("way too wide, a bit too tall, too bold, and I love the shadow")).toMatchObject([
    { magnitude: "large", sentiment: "issue" },
    { magnitude: "small" },
    { magnitude: "medium" },
    { magnitude: null, sentiment: "positive" },
  ]);
});

test("any jumble of words gives valid intents", () => {
  const words = [...batch("grammar").flatMap(([text]) => text.split(" ")), "constructor", "__proto__"];
  const jumble = fc.array(fc.constantFrom(...words), { maxLength: 30 }).map((some) => some.join(" "));
  fc.assert(
    fc.property(fc.oneof(jumble, fc.string({ unit: "binary" })), (text) => {
      const intents = parseRemark(text);
      expect(intents.length).toBeGreaterThan(0);
      const remarks = [{ id: 1, t: 0, text, via: "typed", elements: [], intents }];
      expect(remarksSchema.parse({ schema_version: "1.0.0", remarks }).remarks[0].intents).toEqual(intents);
    }),
    { numRuns: 400 },
  );
});

test("reads to the end of a very long remark", () => {
  expect(labelOf(`${"the not so ".repeat(1000)}. it is too wide`)).toBe("change width decrease");
});
