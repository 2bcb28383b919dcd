import { expect, test } from "vitest";
import { request, sessionOf } from "../../../../test/support/sessions";
import { answersDiffer, createRecordedAnswers } from "./recorded-answers";

const isSame = (a, b) => a === b;
const json = JSON.stringify;
const get = (t, path, answer) => request(t, path, 200, { response_body: json(answer) });
const post = (t, path, body, answer, more = {}) =>
  request(t, path, 200, { method: "POST", request_body: json(body), response_body: json(answer), ...more });

function asker(events, reach) {
  const answers = createRecordedAnswers(sessionOf(events), isSame, reach);
  const ask = (path, body) => {
    const call = { method: body ? "POST" : "GET", url: `http://localhost:4000${path}`, body: json(body) };
    const answer = answers.answer(call);
    return answer && JSON.parse(answer.body);
  };
  return Object.assign(ask, answers);
}

const COMMENTING = [
  get(1, "/comments", ["old"]),
  get(1.5, "/orders", [1]),
  post(2, "/comments", { text: "new" }, { id: 2 }),
  get(3, "/orders", [1, 2]),
];

test("a read gets the answer from between the same two writes, and none that is older", () => {
  const ask = asker(COMMENTING);
  expect([ask("/orders"), ask("/comments")]).toEqual([[1], ["old"]]);
  expect(ask("/comments", { text: "new" })).toEqual({ id: 2 });
  expect([ask("/orders"), ask("/comments"), ask.hasDiverged()]).toEqual([[1, 2], undefined, false]);
});

test("with `always` an older answer will do, and with `until-written` the server takes over", () => {
  const [always, untilWritten] = ["always", "until-written"].map((reach) => asker(COMMENTING, reach));
  for (const ask of [always, untilWritten]) ask("/comments", { text: "new" });
  expect([always("/comments"), untilWritten("/orders")]).toEqual([["old"], undefined]);
});

test("a write with other data is kept from the server, and noticed", () => {
  const ask = asker(COMMENTING);
  expect([ask("/comments", { body: "new" }), ask.hasDiverged()]).toEqual([{ id: 2 }, true]);
});

test("what the page had loaded before the recording is answered too", () => {
  const url = "http://localhost:5173/orders?page=1&sort=id";
  const ask = asker([{ type: "earlier_response", t: 0, url, status: 200, response_body: "[7]" }]);
  expect([ask("/orders?sort=id&page=1"), ask("/orders?page=2&sort=id")]).toEqual([[7], undefined]);
});

test("a body that was cut is no answer", () => {
  expect(asker([request(1, "/big", 200, { response_body: '{"a":…' })]).isEmpty).toBe(true);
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
  expect(ask("/graphql", [cart, me])).toEqual([{ data: "cart" }, { data: "me" }]);
  expect(ask(`/graphql?${new URLSearchParams(cart)}`)).toEqual({ data: "cart" });
  expect(ask(inAddress(2))).toEqual({ data: "second" });
  expect(ask("/graphql", { extensions, variables: { id: 1 } })).toEqual({ data: "first" });
  expect(ask(inAddress(3))).toBeUndefined();
});

test("answers differ by status or data, and not by a question that only one side asked", () => {
  const differs = (...events) => answersDiffer(sessionOf(COMMENTING), sessionOf(events), isSame);
  expect(differs(get(1, "/comments", ["old"]), get(2, "/other", []))).toBe(false);
  expect(differs(get(1, "/comments", ["old", "new"]))).toBe(true);
  expect(differs(request(1, "/comments", 404))).toBe(true);
});
