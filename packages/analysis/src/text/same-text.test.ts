import { expect, test } from "vitest";
import { createSameText } from "./same-text";

const recordedAt = Date.parse("2026-03-02T10:07:11Z");
const replayedAt = Date.parse("2026-03-04T15:41:30Z");
const isSame = createSameText({ recordedAt, replayedAt, seconds: 30, locale: "en-US", timeZone: "UTC" });

test.each([
  ["a running clock", "Updated 10:07:14", "Updated 10:07:19"],
  ["the server's clock", "Saved at 10:07 AM", "Saved at 3:41 PM"],
  ["the server's date", "Created Mar 2, 2026", "Created Mar 4, 2026"],
  ["a stamp of this time", '{"at":"2026-03-02T10:07:15.120Z"}', '{"at":"2026-03-04T15:41:35.004Z"}'],
  ["relative time", "Ada, just now", "Ada, 2 days ago"],
  ["relative time in Chinese", "刚刚 更新", "3 分钟前 更新"],
  ["a UUID", "Job 3f2b8c1e-0d4a-4b6e-9c7f-1a2b3c4d5e6f", "Job 9a8b7c6d-5e4f-4a3b-8c2d-1e0f9a8b7c6d"],
  ["a hash", "Build a1b2c3d", "Build 9f8e7d6"],
  ["what was redacted", "Key [redacted] is active", "Key sk_live_abc is active"],
])("%s is no change", (_what, then, now) => expect(isSame(then, now)).toBe(true));

test.each([
  ["an amount", "$24.5", "$24.50"],
  ["a count", "34 orders", "33 orders"],
  ["a number that people use", "#1025", "#1024"],
  ["a date in the data", "Due Mar 19, 2025", "Due Mar 20, 2025"],
  ["a stamp in the data", "2025-03-19T00:00:00Z", "2025-03-20T00:00:00Z"],
  ["a time that a zone shifted", "Starts 09:00", "Starts 17:00"],
  ["a time that is not round", "Departs 09:12", "Departs 17:12"],
  ["a word beside a clock", "Failed 10:07:14", "Saved 10:07:15"],
  ["a word beside a redaction", "Key [redacted] is active", "Key sk_live_abc is revoked"],
])("%s is a change", (_what, then, now) => expect(isSame(then, now)).toBe(false));

test("a locale or zone that does not exist is ignored", () => {
  const lenient = createSameText({ recordedAt, replayedAt, seconds: 30, locale: "?", timeZone: "Mars/Base" });
  expect([lenient("a", "b"), lenient("just now", "1 min ago")]).toEqual([false, true]);
});
