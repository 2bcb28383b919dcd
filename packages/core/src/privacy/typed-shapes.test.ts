import { createRedactor, redactRecord } from "../../../redact/src";
import { expect, test } from "vitest";
import { createTypedShapes } from "./typed-shapes";

function setUp() {
  const redactor = createRedactor({ patterns: [/MRN-\d+/] });
  const shapes = createTypedShapes({ isPrivate: (field) => field.isPrivate }, redactor);
  function type(value, field = {}) {
    const event = {};
    // As for any masked field.
    redactor.secrets.remember(value);
    shapes.keep({ update: (changes) => Object.assign(event, changes) }, field, value);
    return event;
  }
  return { shapes, type, redactor };
}

test.each([
  ["1,234.56", "9,999.99"],
  ["-€1 234,5", "-€9 999,9"],
  [" Zoë O'Neil ", " Aaa A'Aaaa "],
  ["ada+x@mail.test", "aaa+a@aaaa.aaaa"],
  ["AB-1234", "AA-9999"],
  ["李雷 ٣🙂", "aa 9a"],
  ["", ""],
])("%j has the shape %j", (value, shape) => expect(setUp().type(value).shape).toBe(shape));

test.each([
  ["a sentence", "My doctor says that it is not serious"],
  ["what may be a password", "Hunter2!"],
  ["a card", "4242 4242 4242 4242"],
  ["a mistyped card", "4242-4242-4242-4241"],
  ["a known kind of key", "AKIAABCDEFGHIJKLMNOP"],
  ["a named secret", "password=swordfish"],
  ["what the host's pattern matches", "MRN-12"],
])("%s has no shape", (_what, value) => expect(setUp().type(value).shape).toBeUndefined());

test.each(["7", "swordfish", ""])("%j in a private field has no shape", (value) =>
  expect(setUp().type(value, { isPrivate: true }).shape).toBeUndefined(),
);

test.each([
  ["its field becomes private", ({ field }) => (field.isPrivate = true)],
  ["the rest of a card follows", ({ field, type }) => type("4242 4242 4242 4242", field)],
  ["it is also typed in a secret field", ({ type }) => type("4242 42", { isPrivate: true })],
  ["a secret field is found to hold it", ({ shapes }) => shapes.avoid("4242 42")],
])("a shape is taken back when %s, and others stay", (_when, act) => {
  const { shapes, type } = setUp();
  const field = {};
  const events = [type("4242 42", field), type("12.50")];
  expect(events[0].shape).toBe("9999 99");
  act({ shapes, type, field });
  shapes.revise();
  expect(events).toEqual([{}, { shape: "99.99" }]);
});

test("a shape does not give away that it equals the value", () => {
  const { type, redactor } = setUp();
  expect(redactRecord(type("9,999.99"), redactor)).toEqual({ shape: "9,999.99" });
});
