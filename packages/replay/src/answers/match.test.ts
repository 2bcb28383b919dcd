import { expect, test } from "vitest";
import { request, sessionOf } from "../../../../test/support/sessions";
import { exchangesOf } from "../../../analysis/src/script/exchanges";
import { createMatcher } from "./match";

const json = JSON.stringify;
const get = (t, path, answer) => request(t, path, 200, { response_body: json(answer) });
const post = (t, path, body, answer, more = {}) =>
  request(t, path, 200, { method: "POST", request_body: json(body), response_body: json(answer), ...more });

/** Asks at a time in seconds, and returns the recorded answer, if there is one. */
function asker(events, matching = {}) {
  const matcher = createMatcher(
    exchangesOf(sessionOf(events), (t) => t * 1000),
    matching,
  );
  const ask = (t, path, body) => {
    const call = { method: body ? "POST" : "GET", url: `http://localhost:4000${path}`, body: json(body) };
    const text = matcher.find(call, t * 1000)?.response?.text;
    return text && JSON.parse(text);
  };
  return Object.assign(ask, { noisyFields: matcher.noisyFields });
}

const COMMENTING = [
  get(1, "/comments", ["old"]),
  get(1.5, "/orders", [1]),
  post(2, "/comments", { text: "new" }, { id: 2 }),
  get(3, "/orders", [1, 2]),
];

test("a read gets the answer from between the same two writes, and none that is older", () => {
  const ask = asker(COMMENTING);
  expect([ask(1, "/orders"), ask(1, "/comments")]).toEqual([[1], ["old"]]);
  expect(ask(2, "/comments", { text: "new" })).toEqual({ id: 2 });
  expect([ask(2, "/orders"), ask(2, "/comments")]).toEqual([[1, 2], undefined]);
});

test("an older answer will do where any age is taken, or the page has not had it yet", () => {
  const [anyAge, first] = [asker(COMMENTING, { takesAnyAge: true }), asker(COMMENTING)];
  anyAge(1, "/comments");
  for (const ask of [anyAge, first]) ask(2, "/comments", { text: "new" });
  expect([anyAge(3, "/comments"), first(3, "/comments")]).toEqual([["old"], ["old"]]);
});

test("a write that failed makes no answer old", () => {
  const ask = asker([get(1, "/cart", [1]), post(2, "/pay", { sum: 5 }, "no", { status: 409 })]);
  expect([ask(1, "/cart"), ask(2, "/pay", { sum: 5 }), ask(3, "/cart")]).toEqual([[1], "no", [1]]);
});

test("each poll gets the answer of its own time", () => {
  const ask = asker([1, 3, 5].map((t) => get(t, "/clock", t)));
  expect([1, 3, 4, 5, 9].map((t) => ask(t, "/clock"))).toEqual([1, 3, 3, 5, 5]);
});

test("a write with other data gets no answer, and a write is answered only once", () => {
  const ask = asker(COMMENTING);
  const sent = [{ body: "new" }, { text: "new" }, { text: "new" }];
  expect(sent.map((body) => ask(2, "/comments", body))).toEqual([undefined, { id: 2 }, undefined]);
});

test("what differs in a write of the baseline is noise, and only that may differ in a replay", () => {
  const events = [post(2, "/notes", { text: "hi", nonce: "a" }, "saved")];
  const baseline = asker(events, { isBaseline: true });
  expect(baseline(2, "/notes", { text: "hi", nonce: "b" })).toBe("saved");
  const ask = asker(events, { noisyFields: baseline.noisyFields });
  expect(ask(2, "/notes", { text: "bye", nonce: "c" })).toBeUndefined();
  expect(ask(2, "/notes", { text: "hi", nonce: "c" })).toBe("saved");
});

test("an id that the app makes up anew takes the recorded one's place in later answers", () => {
  const ask = asker([post(1, "/notes", { id: "k3j5h7g9f1" }, "saved"), get(2, "/notes", ["k3j5h7g9f1"])]);
  expect([ask(1, "/notes", { id: "z2x4c6v8b0" }), ask(2, "/notes")]).toEqual(["saved", ["z2x4c6v8b0"]]);
});

test("an id that the server gave is data, so another one asks for something else", () => {
  const ask = asker([
    get(0, "/notes", ["k3j5h7g9f1", "z2x4c6v8b0"]),
    post(1, "/pin", { id: "k3j5h7g9f1" }, 1),
  ]);
  expect(ask(1, "/pin", { id: "z2x4c6v8b0" })).toBeUndefined();
});

test("what was redacted in a request may be anything", () => {
  const ask = asker([post(1, "/cards", { name: "Ada", pin: "[redacted]" }, "saved")]);
  expect(ask(1, "/cards", { name: "Bob", pin: "1234" })).toBeUndefined();
  expect(ask(1, "/cards", { name: "Ada", pin: "1234" })).toBe("saved");
});

test("what the page had loaded before the recording is answered too", () => {
  const url = "http://localhost:5173/orders?page=1&sort=id";
  const ask = asker([{ type: "earlier_response", t: 0, url, status: 200, response_body: "[7]" }]);
  expect([ask(0, "/orders?sort=id&page=1"), ask(0, "/orders?page=2&sort=id")]).toEqual([[7], undefined]);
});

test("every value of a repeated query key counts", () => {
  const ask = asker([get(1, "/items?tag=a&tag=c", "ac"), get(1, "/items?tag=b&tag=c", "bc")]);
  const queries = ["tag=b&tag=c", "tag=a&tag=c", "tag=c"];
  expect(queries.map((query) => ask(1, `/items?${query}`))).toEqual(["bc", "ac", undefined]);
});

test("a body that was cut is no answer", () => {
  expect(asker([request(1, "/big", 200, { response_body: '{"a":…' })])(1, "/big")).toBeUndefined();
});

test("GraphQL is matched by operation, whether batched, in the address or persisted", () => {
  const [me, cart] = ["Me", "Cart"].map((name) => ({ operationName: name, query: `query ${name} { id }` }));
  const extensions = { persistedQuery: { version: 1, sha256Hash: "abc" } };
  const inAddress = (id) =>
    `/graphql?${new URLSearchParams({ extensions: json(extensions), variables: json({ id }) })}`;
  const ask = asker([
    post(1, "/graphql", [me, cart], [{ data: "me" }, { data: "cart" }], {
      graphql: { operations: ["Me", "Cart"] },
    }),
    get(2, inAddress(1), { data: "first" }),
    get(3, inAddress(2), { data: "second" }),
  ]);
  expect(ask(1, "/graphql", [cart, me])).toEqual([{ data: "cart" }, { data: "me" }]);
  expect(ask(1, `/graphql?${new URLSearchParams(cart)}`)).toEqual({ data: "cart" });
  expect(ask(2, inAddress(2))).toEqual({ data: "second" });
  expect(ask(3, "/graphql", { extensions, variables: { id: 1 } })).toEqual({ data: "first" });
  expect(ask(3, inAddress(3))).toBeUndefined();
});
