import { chromium } from "@playwright/test";
import { getEncoding } from "js-tiktoken";
import { chromiumLaunchOptions } from "../support/browsers";
import { example, serveDev } from "../support/vite";
import { cancelPicker, widgetOn } from "../support/widget";
import { row } from "./figures";

const ENCODINGS = ["o200k_base", "cl100k_base"];

const press = (page, name) => page.getByRole("button", { name }).first().click();

/** How to show each bug of the React example, and what its report must then name. */
const BUGS = {
  "server error": {
    path: "/cart",
    async show(page) {
      await page.getByLabel("Card number").fill("4000 0566 5566 5556");
      await page.getByLabel("Shipping").selectOption("express");
      await press(page, "Place order");
      await page.getByRole("alert").waitFor();
    },
    names: "gave 500",
  },
  "thrown error": {
    path: "/cart",
    async show(page) {
      await page.getByLabel("Coupon code").fill("SPRING");
      await Promise.all([page.waitForEvent("pageerror"), press(page, "Apply")]);
    },
    names: "src/cart/coupon.ts",
  },
  "dead button": {
    path: "/cart",
    async show(page) {
      for (let click = 0; click < 3; click++) await press(page, "Print");
    },
    names: "Dead click",
  },
  "slow request": {
    path: "/",
    async show(page) {
      await press(page, "Reviews");
      await page.getByText("Survived the dishwasher.").waitFor();
    },
    names: "limit=all",
  },
  "bad style": {
    path: "/",
    async show(page, widget) {
      await page.getByText("Only 2 left").click();
      await widget.note("I can barely read this");
    },
    names: "fails WCAG AA",
  },
  "wrong total": {
    path: "/cart",
    async show(page, widget) {
      await press(page, "More: Morning mug");
      await page.getByTestId("total").click();
      await widget.note("this should be 80 dollars");
    },
    names: "src/cart/Summary.tsx",
  },
};

/** Each is recorded with video, voice and screenshots, since the report has lines for them. */
export async function reports() {
  const browser = await chromium.launch(chromiumLaunchOptions());
  const shop = await serveDev(example("react"));
  const tokenizers = ENCODINGS.map((name) => ({ name, encoding: getEncoding(name) }));
  try {
    const context = await browser.newContext({ permissions: ["microphone"] });
    await cancelPicker(context);
    const page = await context.newPage();
    const widget = widgetOn(page);
    for (const [bug, { path, show, names }] of Object.entries(BUGS)) {
      await page.goto(shop.url + path);
      await widget.start();
      await show(page, widget);
      // Long enough for a click to count as dead.
      await page.waitForTimeout(1000);
      const { report } = await widget.save();
      if (!report.includes(names)) throw new Error(`The report of the ${bug} lacks "${names}":\n${report}`);
      const counts = tokenizers.map(({ name, encoding }) => `${encoding.encode(report).length} (${name})`);
      row(`\`REPORT.md\` tokens, ${bug}`, counts.join(", "));
    }
  } finally {
    await Promise.all([browser.close(), shop.close()]);
  }
}
