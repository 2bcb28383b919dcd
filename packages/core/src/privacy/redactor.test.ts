import fc from "fast-check";
import { expect, test } from "vitest";
import { SHAPED } from "../../../../test/support/secrets";
import { redactRecord } from "../../../redact/src/redact-event";
import { createRedactor } from "../../../redact/src/redactor";
import { formatMessage } from "../capture/console/message";
import { isDeniedRoute } from "./denied-routes";

const RUNS = { seed: 4, numRuns: 500 };
const { text, data, excerpt } = createRedactor();

const secret = fc.stringMatching(/^[a-z\d]{6,20}$/).map((tail) => `zq${tail}`);
const key = fc
  .tuple(
    fc.constantFrom("access token", "id token", "client secret", "x api key", "password", "pin"),
    fc.constantFrom("_", "-", ""),
    fc.constantFrom(
      (word) => word,
      (word) => word.toUpperCase(),
      (word) => word[0].toUpperCase() + word.slice(1),
    ),
  )
  .map(([words, separator, spell]) => words.split(" ").map(spell).join(separator));
const wrapping = fc.array(
  fc.constantFrom(
    (inner) => JSON.stringify({ detail: inner }),
    (inner) => `https://app.test/go?next=${encodeURIComponent(inner)}`,
  ),
  { maxLength: 2 },
);
const wrap = (inner, wrappers) => wrappers.reduce((wrapped, wrapper) => wrapper(wrapped), inner);

test.each([
  ["a query", (name, value) => `/a?b=1&${name}=${value}&c=2`],
  ["a fragment", (name, value) => `/a#${name}=${value}`],
  ["a nested form field", (name, value) => String(new URLSearchParams({ [`user[${name}]`]: value }))],
  ["a header", (name, value) => `${name}: ${value}`],
  ["aligned columns", (name, value) => `${name}      =      ${value}`],
  ["JSON", (name, value) => JSON.stringify({ variables: { [name]: value } })],
  ["a list of pairs", (name, value) => JSON.stringify([[name, value]])],
  ["a name beside a value", (name, value) => JSON.stringify({ name, value })],
  ["XML", (name, value) => `<${name}>${value}</${name}>`],
  ["HTML", (name, value) => `<meta name="${name}" content="${value}">`],
])("the value of a secret key in %s is redacted, however it is spelt or wrapped", (_, write) => {
  fc.assert(
    fc.property(key, secret, wrapping, (name, value, wrappers) => {
      expect(text(wrap(write(name, value), wrappers))).not.toContain(value);
    }),
    RUNS,
  );
});

test("a secret key is found at any depth of the app's data", () => {
  fc.assert(
    fc.property(key, secret, fc.array(fc.string(), { maxLength: 4 }), (name, value, path) => {
      const nested = path.reduce((inner, step) => ({ [step]: [inner] }), { [name]: { value } });
      expect(JSON.stringify(data(nested))).not.toContain(value);
    }),
    RUNS,
  );
});

test("no cut leaves the start of a secret that is known by its shape", () => {
  fc.assert(
    fc.property(fc.constantFrom(...SHAPED), fc.nat(60), fc.integer({ min: 5, max: 90 }), (value, at, max) => {
      const line = `${".".repeat(at)} ${value} ${"and so on ".repeat(80)}`;
      expect(excerpt(line, max)).not.toContain(value.slice(0, 4));
    }),
    RUNS,
  );
});

test("a masked value is removed wherever the app repeats it", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme", maxLength: 20 }), secret, (start, end) => {
      const redactor = createRedactor();
      const value = `a${start}${end}`;
      redactor.secrets.remember(value);
      const echoes = [value, JSON.stringify(value), encodeURIComponent(value), value.replace("zq", "ZQ")];
      expect(redactor.text(echoes.join(" "))).not.toContain(end.slice(2));
    }),
    RUNS,
  );
});

test("a format string names the arguments that fill it", () => {
  const logged = data(['user=%s password="%s" order=%d', "ada", "zqhidden", 1042]);
  expect(formatMessage(logged)).toBe('user=ada password="[redacted]" order=1042');
});

test("the host's keys and patterns apply too", () => {
  const redactor = createRedactor({ keys: ["tax id"], patterns: [/MRN-\d+/y] });
  expect(redactor.text("MRN-1 MRN-2 customerTaxId=3")).toBe("[redacted] [redacted] customerTaxId=[redacted]");
});

test("evidence survives", () => {
  const evidence = fc.oneof(
    fc.uuid(),
    fc.stringMatching(/^[\da-f]{40}$/),
    fc.date({ noInvalidDate: true }).map((date) => date.toISOString()),
    fc.integer({ min: 1e12, max: 2e12 }).map(String),
    fc.nat().map((number) => `ORD-${number}`),
  );
  const name = fc.constantFrom("author", "tokens_used", "max_tokens", "order_id", "commit", "compass");
  fc.assert(
    fc.property(name, evidence, wrapping, (field, value, wrappers) => {
      const line = wrap(`GET /orders/${value}?${field}=${value} {"${field}":"${value}"}`, wrappers);
      expect(text(line)).toBe(line);
    }),
    RUNS,
  );
  for (const line of [
    "at check (src/auth/password.ts:12:3)",
    "GET /auth/oauth2-callback",
    "The above error occurred in the <Password> component",
    "password: required",
  ]) {
    expect(text(line)).toBe(line);
  }
  const failure = ["Could not refresh token:", { "[Error]": "TypeError: Failed to fetch" }];
  expect(data(failure)).toEqual(failure);
});

test("typing a word does not blank the source file of that name", () => {
  const redactor = createRedactor();
  redactor.secrets.remember("coupon");
  const frames = [{ function: "apply", file: "src/coupon.ts", line: 1, column: 1, confidence: "exact" }];
  expect(redactRecord({ message: "no coupon", frames }, redactor)).toEqual({
    message: "no [redacted]",
    frames,
  });
});

// Quadratic work on a megabyte would outlast the test by hours.
test.each([
  "a",
  "1",
  " ",
  "\\",
  "%25",
  "%41 ",
  "eyJ",
  "a=",
  '["a",',
  "<a>",
  "?key=[",
  'token:"',
  "token:{",
  "tokens:{",
  "key=",
  "aB1",
  "&amp;",
  '[{"a":1}',
  "/home/",
  "/@fs/",
  "://",
  "/auth/",
  "Bearer ",
  "4242 ",
  "-----BEGIN PRIVATE KEY-----",
])("a megabyte of %j is redacted to its end", (unit) => {
  const input = `${unit.repeat(2 ** 20 / unit.length)}\n${SHAPED[0]}`;
  const redactor = createRedactor();
  redactor.secrets.remember("a known secret");
  expect(redactor.text(input).includes(SHAPED[0])).toBe(false);
});

test("a denied route covers what is below it, in a path or a hash, and nothing beside it", () => {
  const isDenied = (path) => isDeniedRoute(["/billing", "/users/*/keys"], `https://app.test${path}`);
  const denied = ["/billing", "/Billing/cards?a=1", "/%62illing", "/#/billing", "/users/7/keys"];
  expect([...denied, "/billings", "/users/7", "/?to=/billing"].filter(isDenied)).toEqual(denied);
});
