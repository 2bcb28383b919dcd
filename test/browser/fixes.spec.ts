import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { journalled } from "../support/journal";
import { runSpecs, verify } from "../support/prove";
import { expect, test } from "../support/test";
import { copyOfExample, example, serveDev } from "../support/vite";
import { EVENTS_ONLY, NO_MEDIA } from "../support/widget";

const press = (page, name) => page.getByRole("button", { name }).first().click();
const pressAndThrow = (name) => (page) => Promise.all([page.waitForEvent("pageerror"), press(page, name)]);
const ENV = { SHOWTELL_CARD_NUMBER: "4000 0566 5566 5556" };

/** How to show each bug, what its test says while it is there, and the edit that fixes it. */
const BUGS = {
  react: {
    "server error": {
      path: "/cart",
      async show(page) {
        await page.getByLabel("Card number").fill(ENV.SHOWTELL_CARD_NUMBER);
        await page.getByLabel("Shipping").selectOption("express");
        await press(page, "Place order");
        await page.getByRole("alert").waitFor();
      },
      fails: "The request does not fail",
      fix: ["server/api.ts", "priority: 1", "express: 1"],
    },
    "thrown error": {
      path: "/cart",
      show: (page) =>
        page
          .getByLabel("Coupon code")
          .fill("SPRING")
          .then(() => pressAndThrow("Apply")(page)),
      fails: "Nothing is thrown",
      fix: ["src/cart/coupon.ts", "coupon.percent / 100", "(coupon?.percent ?? 0) / 100"],
    },
    "dead button": {
      path: "/cart",
      async show(page) {
        for (let click = 0; click < 3; click++) await press(page, "Print");
        await journalled(page, '"page_changed":false');
      },
      fails: "The click does something",
      fix: ["src/cart/Toolbar.tsx", "onClick={onPrint}", "onClick={onPrint ?? (() => print())}"],
    },
    "slow request": {
      show: (page) => press(page, "Reviews").then(() => page.getByText("Survived the dishwasher.").waitFor()),
      fails: "The request is not slow",
      fix: ["src/catalog/Reviews.tsx", "limit=all", "limit=${SHOWN}"],
    },
    "bad style": {
      show: (page, widget) =>
        page
          .getByText("Only 2 left")
          .click()
          .then(() => widget.note("I can barely read this")),
      fails: "I can barely read this",
      fix: ["src/catalog/StockBadge.tsx", "#f3d9a4", "#6b4400"],
    },
  },
  vue: {
    "thrown error": {
      show: pressAndThrow("Sort by author"),
      fails: "Nothing is thrown",
      fix: [
        "src/books.js",
        "a.author.localeCompare(b.author)",
        '(a.author ?? "").localeCompare(b.author ?? "")',
      ],
    },
  },
  svelte: {
    "thrown error": {
      show: pressAndThrow("No tip"),
      fails: "Nothing is thrown",
      fix: ["src/tips.js", "tip.percent && ", ""],
    },
  },
};

async function serveFixed(name, fixes) {
  const root = copyOfExample(name);
  for (const [file, from, to] of fixes) {
    const text = readFileSync(join(root, file), "utf8");
    expect(text).toContain(from);
    writeFileSync(
      join(root, file),
      text.replace(from, () => to),
    );
  }
  return serveDev(root);
}

test.describe.configure({ mode: "parallel", timeout: 400_000 });

for (const [name, bugs] of Object.entries(BUGS)) {
  test(
    `${name}: verify and the generated test fail on each planted bug, and pass once it is fixed`,
    { tag: "@matrix" },
    async ({ page, widget }) => {
      const [broken, fixed] = [
        await serveDev(example(name)),
        await serveFixed(
          name,
          Object.values(bugs).map(({ fix }) => fix),
        ),
      ];
      try {
        const sessions = {};
        for (const [bug, { path = "/", show }] of Object.entries(bugs)) {
          await page.goto(broken.url + path);
          await widget.start(EVENTS_ONLY);
          await show(page, widget);
          sessions[bug] = await widget.save();
        }

        for (const [bug, session] of Object.entries(sessions)) {
          expect(await verify(session, broken.url, [], ENV), bug).toMatchObject({
            code: 1,
            verdict: "not_fixed",
            problems: { added: [] },
          });
          expect(await verify(session, fixed.url, [], ENV), bug).toMatchObject({ code: 0, verdict: "fixed" });
        }
        const [before, after] = await Promise.all(
          [broken, fixed].map(({ url }) => runSpecs(sessions, url, ENV)),
        );
        for (const [bug, { fails }] of Object.entries(bugs))
          expect([before[bug], after[bug]], bug).toEqual([expect.stringContaining(fails), "passed"]);
        if (name !== "react") return;
        expect(await verify(sessions["server error"], fixed.url)).toMatchObject({
          code: 0,
          notes: [expect.stringMatching(/4242.* stood in .*SHOWTELL_CARD_NUMBER/)],
        });
      } finally {
        await Promise.all([broken.close(), fixed.close()]);
      }
    },
  );
}

test("a bug that leaves no trace is proved by the value in its remark, with crops", async ({
  page,
  widget,
  shop,
}) => {
  await page.goto(`${shop.url}/cart`);
  await widget.start(NO_MEDIA);
  await press(page, "More: Morning mug");
  await page.getByTestId("total").click();
  await widget.note("this should be 80 dollars");
  const session = await widget.save();

  expect(await verify(session, shop.url)).toMatchObject({ code: 1, verdict: "not_fixed" });
  const fixed = await serveFixed("react", [
    ["src/cart/Summary.tsx", "line.product.cents", "line.product.cents * line.quantity"],
  ]);
  const result = await verify(session, fixed.url).finally(fixed.close);
  expect(result).toMatchObject({
    code: 0,
    verdict: "fixed",
    remarks: [
      {
        text: "this should be 80 dollars",
        outcome: "as_asked",
        elements: [{ differences: [{ property: "text", before: "$56.00", after: "$80.00" }] }],
      },
    ],
  });
  expect([result.remarks[0].crops.before, result.remarks[0].crops.after].map(existsSync)).toEqual([
    true,
    true,
  ]);
});
