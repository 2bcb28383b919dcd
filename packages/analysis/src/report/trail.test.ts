import { expect, test } from "vitest";
import { element, request, sessionOf } from "../../../../test/support/sessions";
import { buildReport } from "./report";

const held = (kind, owner, path, value, matches = "text") => ({ kind, owner, path, value, matches });
const answer = (body, more = {}) =>
  request(1, "/api/it", 200, {
    response_body: typeof body === "string" ? body : JSON.stringify(body),
    ...more,
  });

/** The report's section on a remark about an element with this text. */
function told(text, values, responses = [], more = {}) {
  const subject = element(text, { tag: "p", pressable: false, ...more });
  const read = { type: "element_values", t: 5, remark_id: -1, selector: subject.selector, values };
  const remarks = [{ t: 5, text: "this is wrong", elements: [subject] }];
  return buildReport(sessionOf([...responses, read], { remarks })).match(/## Remarks[^#]*/)[0];
}

test("every field that holds the value is named", () => {
  const person = answer({ firstName: "Mara", lastName: "Mara" });
  expect(told("Mara", [], [person])).toContain("`firstName` and `lastName` in the answer");
  const props = ["firstName", "lastName"].map((path) => held("prop", "Card", path, "Mara"));
  expect(told("Mara", props, [person])).toContain(
    "prop `firstName` and prop `lastName` of Card; `lastName` and `firstName` in the answer",
  );
});

test("equal values are listed, with no arrow between them", () => {
  const stores = [held("store", "auth", "role", "admin"), held("store", "tabs", "open", "admin")];
  const remark = told("admin", stores, [answer({ login: "admin" })]);
  expect(remark).toContain(
    'it matches `"admin"`: `role` of store auth; `open` of store tabs; `login` in the',
  );
  expect(remark).not.toMatch(/[←→]/);
});

test.each([
  ["10 per page", { price: 10 }, false],
  ["10", { price: 10 }, false],
  ["Price 10", { price: 10 }, true],
  ["10 orders", { totalCount: 10 }, true],
  ["10 orders", { discount: 10 }, false],
])("a small number needs more than being equal: %s and %j", (text, data, isTold) => {
  expect(told(text, [], [answer(data)]).includes("it matches")).toBe(isTold);
  const [[path, value]] = Object.entries(data);
  expect(told(text, [held("store", "shop", path, value)]).includes("it matches")).toBe(isTold);
});

test("a small number in the element's own component matches, unless it is a price and the text is none", () => {
  const own = (path) => [held("prop", "Row", path, 10, null), held("prop", "Row", path, 10)];
  expect(told("10 jars", own("left"))).toContain("it matches `10`");
  expect(told("$10", own("price"))).toContain("it matches `10`");
  expect(told("10 days ago", own("price"))).not.toContain("it matches");
});

const SUM = [held("prop", "Sum", "label", "$7391")];

test("a formatted text is found in the response as the number that it was made from", () =>
  expect(told("$7391", SUM, [answer({ sum: 7391 })])).toContain("`7391` as `sum` in the answer"));

test("no response is said to hold a value when all were searched whole", () =>
  expect(told("$7391", SUM, [answer({ sum: 5 })])).toContain("No recorded response holds it."));

test.each([
  ["was cut", [answer('{"rows":[{"sum":1},…')]],
  ["was not kept", [request(2, "/api/other", 200)]],
  ["was redacted", [answer({ sum: "[redacted]" })]],
  ["was still coming", [answer("5", { response_end: "open" })]],
  ["is a socket's", [request(2, "/live", 101, { initiator: "websocket" })]],
  ["holds it in several rows", [answer([1, 2].map((id) => ({ id, sum: 7391 })))]],
  ["holds it within HTML", [answer("<b>7391</b>")]],
  ["is too old to be searched", [answer({ sum: 7391 }, { t: 0 }), ...Array(12).fill(answer({}))]],
])("that is not said if a response %s", (_, responses) =>
  expect(told("$7391", SUM, [answer({ sum: 5 }), ...responses])).not.toContain("No recorded response"),
);

test("the fields that a row shows outlast the cut of its record", () => {
  const filler = Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`field${at}`, at]));
  const rows = [{ ...filler, name: "Maple Bakery", city: "Porto" }];
  expect(told("Open", [], [answer(rows)], { nearby_text: "Maple Bakery Porto Open" })).toContain(
    'its row is `{name: "Maple Bakery", city: "Porto"',
  );
});
