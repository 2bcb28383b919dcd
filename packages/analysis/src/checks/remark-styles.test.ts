import { expect, test } from "vitest";
import { element } from "../../../../test/support/sessions";
import { checkRemark } from "./remark-styles";

const BEFORE = {
  padding: "8px 14px",
  "font-weight": "800",
  "font-size": "16px",
  width: "80px",
  "box-shadow": "rgba(0, 0, 0, 0.2) 0px 2px 8px 0px",
};

function outcome(text, changes) {
  const remark = { id: 1, t: 1, text, via: "typed", elements: [element("Pay", { styles: BEFORE })] };
  const styles = Object.fromEntries(Object.entries({ ...BEFORE, ...changes }).filter(([, value]) => value));
  return checkRemark(remark, [changes ? element("Pay", { styles }) : undefined]).outcome;
}

test.each([
  ["this is too heavy", { "font-weight": "600" }, "as_asked"],
  ["this is too heavy", { "font-weight": "900" }, "wrong_way"],
  ["this is too heavy", { width: "82px" }, "unchanged"],
  ["this is too heavy", undefined, "not_found"],
  ["more padding", { padding: "14px" }, "as_asked"],
  ["more padding", { padding: "4px 20px" }, "needs_look"],
  ["more padding", { margin: "8px" }, "needs_look"],
  ["set the font size to twenty pixels", { "font-size": "20px" }, "as_asked"],
  ["set the font size to twenty pixels", { "font-size": "18px" }, "wrong_way"],
  ["lose the shadow", { "box-shadow": null }, "as_asked"],
  ["the shadow is perfect", { padding: "2px" }, "kept"],
  ["the shadow is perfect", { "box-shadow": null }, "not_kept"],
  ["the total is wrong", {}, "needs_look"],
])("%s, after %o, is %s", (text, changes, expected) => expect(outcome(text, changes)).toBe(expected));
