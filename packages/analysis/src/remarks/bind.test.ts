import { expect, test } from "vitest";
import { bindRemark } from "./bind";

const focus = (kind, subject, t, until = t) => ({ kind, subject, key: subject, t, until });
const click = (subject, t) => focus("action", subject, t);

function bind(text, t, attention, more = {}) {
  const { subjects, by } = bindRemark({ text, t, end_t: t + 2 }, { attention, mergeWindow: 3, ...more });
  return subjects.length ? `${subjects.join(" + ")} by ${by}` : "nothing";
}

const THREE = [click("a", 10), click("b", 10.5), click("c", 11)];

test("of three quick clicks the last takes the remark, even if the words began just before it", () => {
  for (const t of [10.8, 11.1, 13.5]) expect(bind("this is too heavy", t, THREE)).toBe("c by action");
});

test("what counts is when the speech began, not what was clicked while it went on", () => {
  expect(bind("this is too heavy", 5.2, [click("a", 5), click("next", 6.8)])).toBe("a by action");
  expect(bind("this is too heavy", 5, [click("late", 7.4)])).toBe("late by action");
  expect(bind("this should be as wide as that", 5, [click("a", 5), click("b", 6.8)])).toBe("a + b by action");
});

test("the merge window is the limit", () => {
  expect(bind("too heavy", 14.5, THREE)).toBe("nothing");
  expect(bind("too heavy", 14.5, THREE, { mergeWindow: 5 })).toBe("c by action");
});

test("a resting pointer is what 'this' means, unless it is parked or a click is nearer", () => {
  const resting = [click("a", 5), focus("dwell", "b", 6, Infinity)];
  expect(bind("this is tiny", 7, resting)).toBe("b by dwell");
  expect(bind("nothing happened", 7, resting)).toBe("a by action");
  expect(bind("this is tiny", 40, resting)).toBe("nothing");
  expect(bind("this is tiny", 7, [...resting, click("c", 7.1)])).toBe("c by action");
});

test("what is picked outranks everything, and an ordinal names one of it", () => {
  const attention = [focus("pointing", "picks", 3, Infinity), click("a", 20)];
  expect(bind("overall too dark", 20, attention)).toBe("picks by pointing");
  expect(
    bindRemark({ text: "the second one is off", t: 4, end_t: 5 }, { attention, mergeWindow: 3 }).ordinal,
  ).toBe(1);
  expect(bind("too dark", 9, [focus("pointing", "picks", 3, 4)])).toBe("nothing");
});

test("references count within the latest run of clicks", () => {
  const attention = [click("long ago", 0), ...THREE];
  expect(bind("the first one is too wide", 12, attention)).toBe("a by reference");
  expect(bind("the previous one was better", 12, attention)).toBe("b by reference");
  expect(bind("the last one is fine", 30, attention)).toBe("c by reference");
  expect(bind("the first time it worked", 12, attention)).toBe("c by action");
});

test("'it' goes on about the same thing, until attention moves", () => {
  const previous = { end_t: 15, subjects: ["a"] };
  expect(bind("and make it blue", 17, [click("a", 11)], { previous })).toBe("a by reference");
  expect(bind("and make it blue", 17, [click("b", 16.5)], { previous })).toBe("b by action");
});

test("talk about nothing in particular stays unbound, whatever was just clicked", () => {
  for (const text of [
    "um okay so",
    "right now I'm going to the billing page",
    "overall this feels slow",
    "that's all",
  ]) {
    expect(bind(text, 11, THREE), text).toBe("nothing");
  }
  for (const text of ["I'm trying to pay but nothing happens", "das ist viel zu fett"])
    expect(bind(text, 11, THREE), text).toBe("c by action");
});
