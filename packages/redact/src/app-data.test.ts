import { expect, test } from "vitest";
import { cutBody, redactBody, redactLearnt } from "./bodies";
import { learnCredentials, redactStorage } from "./credentials";
import { finish } from "./json-values";
import { createRedactor } from "./redactor";

const R = "[redacted]";
const UUID = "3f2b8c1e-9d4a-4b6f-8e21-7a5c0d9e1f34";
const redacted = (data: unknown) => JSON.parse(finish(redactBody(JSON.stringify(data), createRedactor())));

test("a redacted JSON body stays valid, and one with no secret stays as it is", () => {
  expect(
    redacted({
      pin: 1234,
      credentials: { a: [1] },
      hasPassword: true,
      note: 'token="abc" ok',
      card: 4242424242424242,
    }),
  ).toEqual({ pin: R, credentials: R, hasPassword: true, note: `token="${R}" ok`, card: R });
  expect(redacted([{ name: "api_key", value: "abc" }, ["cookie", "abc"]])).toEqual([
    { name: "api_key", value: R },
    ["cookie", R],
  ]);
  const plain = '{ "id": 12345678901234567890, "price": 1.50 }';
  expect(finish(redactBody(plain, createRedactor()))).toBe(plain);
  expect(finish(redactBody('{"id":12345678901234567890,"token":1}', createRedactor()))).toBe(
    `{"id":12345678901234567890,"token":"${R}"}`,
  );
});

test("in a flat list, what a secret key points at is redacted", () => {
  const flat = (a: string, b: string) => [
    { name: 1, token: 2, credentials: 3, no: -1 },
    "Ann",
    a,
    { of: 4 },
    b,
  ];
  const load = (data: unknown) => ({ type: "data", nodes: [null, { type: "data", data }] });
  expect(redacted(load(flat("abc", "def")))).toEqual(load(flat(R, R)));
  const action = (data: unknown) => ({ type: "success", data: JSON.stringify(data) });
  expect(redacted(action(flat("abc", "def")))).toEqual(action(flat(R, R)));
  const lines = (data: unknown) =>
    `${JSON.stringify(load([]))}\n${JSON.stringify({ type: "chunk", data })}\n`;
  expect(finish(redactBody(lines(flat("abc", "def")), createRedactor()))).toBe(lines(flat(R, R)));
  const long = JSON.stringify(load([...flat("abc", "def"), "x".repeat(2000)]));
  expect(cutBody(long, 200, createRedactor())).not.toMatch(/abc|def/);
});

test("private text is found in data, however the page formatted it", () => {
  const redactor = createRedactor();
  for (const text of ["Patient: JANE Doe", "$1,234.50", "555-010-9999", "张伟", "jane@clinic.test"])
    redactor.privateText.remember(text);
  const secret = {
    a: "Jane",
    b: "Call Jane Doe today",
    c: 1234.5,
    d: 123450,
    e: "5550109999",
    f: "给张伟的信",
  };
  const kept = { id: 7, patient: "Bob Roe", total: 99.5, city: "北京" };
  expect(JSON.parse(finish(redactLearnt(JSON.stringify({ ...secret, ...kept }), redactor)))).toEqual({
    ...Object.fromEntries(Object.keys(secret).map((key) => [key, R])),
    ...kept,
  });
  expect(finish(redactLearnt("to=jane%40clinic.test&n=2", redactor))).toBe(`to=${R}&n=2`);
  expect(finish(redactLearnt("<b>Jane</b> is in", redactor))).toBe(`<b>${R}</b> is in`);
});

test("storage loses credentials and keeps the rest, and the credentials become known", () => {
  const redactor = createRedactor();
  const [opaque, long] = ["9f8e7d6c5b4a39281706f5e4d3c2b1a0ffee", `k${"9aZ".repeat(150)}tail-of-it`];
  const kept = {
    theme: "dark",
    author: "Ann",
    cart: JSON.stringify([{ id: "V1StGXR8_Z5jdHi6B-myT", product: UUID, name: "blue-cotton-shirt-size-42" }]),
  };
  const stored = {
    ...kept,
    "auth-storage": JSON.stringify({ state: { user: { id: UUID }, token: { value: "plain-token-1" } } }),
    app: JSON.stringify({ page: 2, mySessionKey2: 5, k: opaque }),
  };
  expect(redactStorage(stored, redactor)).toEqual({
    ...kept,
    "auth-storage": R,
    app: JSON.stringify({ page: 2, mySessionKey2: R, k: R }),
  });
  learnCredentials("authorization", `Token ${long}`, redactor);
  learnCredentials("authorization", "Bearer undefined", redactor);
  expect(redactor.text(`plain-token-1 ${opaque} ${long} ${UUID} undefined`)).toBe(
    `${R} ${R} ${R} ${UUID} undefined`,
  );
});
