import { afterEach, expect, test, vi } from "vitest";
import { recallConsent, rememberConsent } from "./consent";

afterEach(() => vi.unstubAllGlobals());

test.each([true, false])("a consent from before shapes holds only if it kept typed values: %s", (kept) => {
  let stored;
  vi.stubGlobal("localStorage", { getItem: () => stored, setItem: (_key, value) => (stored = value) });
  const offer = { choices: {}, replaySeconds: 120 };
  rememberConsent(offer, { typed_values: kept });
  expect(recallConsent(offer)).toBeDefined();
  stored = JSON.stringify({ ...JSON.parse(stored), knowsShapes: undefined });
  expect(Boolean(recallConsent(offer))).toBe(kept);
});
