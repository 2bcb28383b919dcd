import { expect, test } from "vitest";
import { click, element, sessionOf, source } from "../../../../test/support/sessions";
import { toVtt } from "../export/vtt";

test("captions, which anyone may watch, say nothing of the source", () => {
  const located = (name) =>
    element(name, {
      components: ["Secretive"],
      source: source("src/Button.tsx", 3),
      used_at: { component: "Secretive", source: source("src/Cart.tsx", 9) },
      handler: source("src/pay.ts", 4),
    });
  const drag = { ...click(2, "Card"), type: "drag", element: located("Card"), target: located("Lane") };
  const captions = toVtt(sessionOf([click(1, "Pay", { element: located("Pay") }), drag]));
  expect(captions).toMatch(/Click “Pay”\n[^]*Drag “Card”.*“Lane”\n/);
  expect(captions).not.toMatch(/src\/|Secretive/);
});
