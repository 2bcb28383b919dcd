import { expect, test } from "vitest";
import { parseSteps } from "./read-steps";

const STEPS = [{ type: "navigate", url: "http://localhost//a,]" }];
const WRITTEN = '[\n  // The start\n  { "type": "navigate", /* here */ "url": "http://localhost//a,]", },\n]';

test.each([
  ["comments and trailing commas", WRITTEN],
  ["a fence", `\`\`\`json\n${WRITTEN}\n\`\`\``],
  [
    "a fence among prose",
    `Run:\r\n\`\`\`sh\r\nnpm start\r\n\`\`\`\r\nSteps:\r\n~~~\r\n${WRITTEN}\r\n~~~\r\nGood luck!`,
  ],
])("steps are read with %s", (_, text) => expect(parseSteps(text, "a.json")).toEqual(STEPS));

test.each([
  ['[\n{ "a": 1 }\n{ "a": 2 }\n]', "comma expected at line 3"],
  ["Steps:\n```json\n[\n{ 'a': 1 }]\n```", "at line 4"],
  ['[\n{ "a": 1 }', "close bracket expected at line 2"],
  ["", "value expected at line 1"],
  ["[".repeat(100_000), "nested too deeply"],
])("any other mistake is named with its line (%#)", (text, reason) =>
  expect(() => parseSteps(text, "a.json")).toThrow(reason),
);
