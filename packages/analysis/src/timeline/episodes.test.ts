import { expect, test } from "vitest";
import { isNoise } from "../events/noise";
import { toEpisodes } from "./episodes";

const ORIGIN = "http://localhost";
const click = (t) => ({ type: "click", t, element: { selector: `#at-${t}` } });
const get = (t, path) => ({
  type: "network_request",
  t,
  method: "GET",
  url: ORIGIN + path,
  status: 200,
  duration_ms: 5,
});
const go = (t, to) => ({ type: "navigation", t, from: `${ORIGIN}/`, to: ORIGIN + to });

test.each([
  "/orders/__data.json?page=2&x-sveltekit-invalidated=01",
  "/orders?page=2&_rsc=1a",
  "/_next/data/dev/orders.json?page=2",
])("a preload of %s belongs to the click that follows it", (path) => {
  const [preload, other] = [get(1.5, path), get(1.6, "/api/me")];
  const [first, second] = toEpisodes([click(1), preload, other, click(2), go(2.1, "/orders?page=2")]);
  expect([first.effects, second.effects[0]]).toEqual([[other], preload]);
});

test("a warning of Mock Service Worker is noise only when it is about a script", () => {
  const warning = (path) => ({
    type: "console",
    message: `[MSW] Warning: intercepted a request without a matching request handler:\n\n  • GET ${path}\n\nIf you still wish`,
  });
  expect(["/node_modules/.vite/deps/AB12.js?v=1", "/api/orders"].map(warning).map(isNoise)).toEqual([
    true,
    false,
  ]);
});

test.each([
  ["reload", 1.2, false],
  ["traverse", 1.2, true],
  ["traverse", 2.5, false],
  ["load", 2.5, false],
  ["push", 2.5, true],
])("a %s at %d s, and what follows it, is the doing of a click at 1 s: %s", (kind, t, isOwn) => {
  const effects = [{ ...go(t, "/orders"), kind }, get(t + 0.1, "/api/orders")];
  expect(toEpisodes([click(1), ...effects]).map((episode) => episode.effects)).toEqual(
    isOwn ? [effects] : [[], effects],
  );
});
