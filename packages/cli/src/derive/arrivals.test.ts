import { expect, test } from "vitest";
import { click, request, sessionOf } from "../../../../test/support/sessions";
import { arrivalsOf } from "./arrivals";

const socket = (t, kind) => ({ type: "socket", t, kind, url: "ws://localhost/live" });

test("a poll is unasked even just after a click, and a list that each save loads again is not", () => {
  const polls = [1.1, 3.1, 5.1].map((t) => request(t, "/api/online", 200));
  const saves = [3, 7].flatMap((t) => [
    click(t, "Save"),
    request(t, "/api/rows", 200, { method: "POST", duration_ms: 900 }),
    request(t + 0.91, "/api/rows", 200),
  ]);
  expect(arrivalsOf(sessionOf([...polls, ...saves]))).toEqual({
    own: [3900, 3950, 7900, 7950],
    unasked: [1140, 3140, 5140],
  });
});

test("a message may be a reply to what a step sent, and never to a heartbeat", () => {
  const events = [
    click(1, "Send"),
    ...[1, 5].flatMap((t) => [socket(t, "sent"), socket(t + 0.2, "received")]),
  ];
  expect(arrivalsOf(sessionOf(events)).own).toEqual([1200]);
});
