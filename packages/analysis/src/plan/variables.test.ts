import { expect, test } from "vitest";
import { element } from "../../../../test/support/sessions";
import { storageAtStart, withCredentials } from "../script/kept-storage";
import { createVariables } from "./variables";

const input = (selector, more) => element("", { tag: "input", name: null, selector, ...more });

test("a variable is named after its field, never after a generated id, and is its own", () => {
  const variables = createVariables();
  const password = { name: "Password", field: { type: "password" } };
  const names = [
    input("#a", { id: "el-id-8761-10", caption: "Tax number" }),
    input("#b", { id: "el-id-8761-11", name: "密码", field: { type: "password" } }),
    input("#c", password),
    input("#d", password),
    input("#c", password),
  ].map((field) => variables.of(field).variable);
  expect(names).toEqual([
    "SHOWTELL_TAX_NUMBER",
    "SHOWTELL_PASSWORD",
    "SHOWTELL_PASSWORD_2",
    "SHOWTELL_PASSWORD_3",
    "SHOWTELL_PASSWORD_2",
  ]);
});

test("the name that 1.0 gave a field is still read", () => {
  const field = input("#a", { id: "el-id-8761-10", caption: "Tax number" });
  expect(createVariables().of(field).formerly).toBe("SHOWTELL_EL_ID_8761_10");
});

test.each([
  [{ field: { type: "email" }, name: "Send the card to" }, /^\S+@example\.com$/],
  [{ field: { autocomplete: "cc-number" } }, /^(?:4242){4}$/],
  [{ field: { autocomplete: "one-time-code", max_length: 4 } }, /^\d{4}$/],
  [{ field: { type: "number", min: "18" } }, /^18$/],
  [{ field: { type: "date" } }, /^\d{4}-\d\d-\d\d$/],
])("the stand-in for %j fits it", (field, shape) =>
  expect(createVariables().of(input("#a", field)).standIn.text).toMatch(shape),
);

const TOKEN = "0123456789abcdefghij";

test("storage starts as it was recorded, with only the withheld parts from the sign-in", () => {
  const local = { theme: "dark", user: '{"tab":1,"token":"[redacted]"}', apiKey: "[redacted]" };
  const kept = { local: { theme: "light", draft: "x", user: `{"tab":2,"token":"${TOKEN}"}` }, session: {} };
  expect(storageAtStart({ local, session: {} }, kept).local).toEqual({
    theme: "dark",
    user: `{"tab":1,"token":"${TOKEN}"}`,
  });
});

test("a token in JSON inside JSON comes back, and what lies beside it stays as recorded", () => {
  const stored = (token, tab) => ({
    local: { "persist:root": JSON.stringify({ user: JSON.stringify({ token, tab }) }) },
    session: {},
  });
  expect(storageAtStart(stored("[redacted]", 1), stored(TOKEN, 2))).toEqual(stored(TOKEN, 1));
});

test("the recorded answer to signing in gets each kept token back", () => {
  const kept = { local: { access_token: TOKEN, refresh_token: `r${TOKEN}` }, session: {} };
  const answer = withCredentials('{"token":"[redacted]","refresh":"[redacted]","name":"Ada"}', kept);
  expect(JSON.parse(answer)).toEqual({ token: TOKEN, refresh: `r${TOKEN}`, name: "Ada" });
});
