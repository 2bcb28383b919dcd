import { expect, test } from "vitest";
import { foreignCodeOf, isShortcut, keysOf } from "./keys";

test("a chord may end in a plus", () => {
  expect(["Control+Shift+k", "Control++", "+"].map(keysOf)).toEqual([
    ["Control", "Shift", "k"],
    ["Control", "+"],
    ["+"],
  ]);
});

test("only characters that a US keyboard lacks need a physical key", () => {
  const chords = ["Control+л", "Control+Shift+Я", "Alt+é", "Control+k", "Enter"];
  expect(chords.map((chord) => foreignCodeOf(chord))).toEqual(["KeyK", "KeyZ", "", undefined, undefined]);
  expect(foreignCodeOf("Alt+é", "Digit2")).toBe("Digit2");
});

test("a key that acts on what has the focus is no global shortcut", () => {
  const global = ["Control+k", "Shift+Meta+p", "Escape", "F2"];
  expect([...global, "Enter", "Control+Enter", "Shift+Tab", "ArrowDown"].filter(isShortcut)).toEqual(global);
});
