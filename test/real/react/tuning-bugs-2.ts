// Bugs for tuning how the report ranks functions.
import { button, heading, link, reads, retype } from "../steps";
import { openReport } from "./lead-steps";

const rows = (page) => page.locator("tbody tr");
const row = (page, text) => rows(page).filter({ hasText: text }).first();
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const billedOrders = (page) => page.locator(".stat", { hasText: "Billed orders" }).locator("strong");
const pageCount = (page) => page.locator(".pager .row > span");
const digest = (page) => page.getByRole("switch", { name: "daily digest" });

async function nextPage(page, number) {
  await button(page, "Next").click();
  await page.getByText(`Page ${number} of`).waitFor();
}

async function lookAt(page, number) {
  await button(row(page, number), "View").click();
  await heading(page, `Order ${number}`).waitFor();
  await button(page.getByRole("dialog"), "Close").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

export const tuningBugs = [
  {
    name: "filter-keeps-the-page",
    bug: [
      {
        file: "src/hooks/useOrderFilters.js",
        from: "{ ...filters, page: undefined, ...changes }",
        to: "{ ...filters, ...changes }",
      },
    ],
    faulty: { function: "setFilters", from: 7, to: 10 },
    path: "/orders",
    async show(page) {
      await nextPage(page, 2);
      await lookAt(page, "#1021");
      await page.getByRole("combobox").click();
      await page.getByRole("option", { name: "Cancelled", exact: true }).click();
      await page.getByText("5 orders", { exact: true }).waitFor();
    },
    note: "there should be some here",
    pointAt: (page) => rows(page).first().locator("td").last(),
    isRight: async (page) => (await rows(page).count()) === 5,
  },
  {
    name: "revenue-not-refreshed",
    bug: [{ file: "src/hooks/orders.js", from: "queryKey: keys.reports", to: "queryKey: keys.customers" }],
    faulty: { function: "onSuccess", from: 20, to: 24 },
    path: "/reports/revenue",
    async show(page) {
      await link(page, "Orders").click();
      await lookAt(page, "#1033");
      await button(row(page, "#1033"), "Delete").click();
      await button(page, "Delete order").click();
      await row(page, "#1033").waitFor({ state: "detached" });
      await openReport(page, "Revenue");
    },
    note: "shouldn't this have changed?",
    pointAt: billedOrders,
    isRight: (page) => reads(billedOrders(page), "28"),
  },
  {
    name: "last-page-out-of-reach",
    bug: [{ file: "src/ui/Pager.jsx", from: "Math.ceil(", to: "Math.floor(" }],
    faulty: { function: "Pager", from: 3, to: 23 },
    path: "/reports/customers",
    async show(page) {
      await link(page, "Orders").click();
      await nextPage(page, 2);
      await lookAt(page, "#1018");
      await nextPage(page, 3);
    },
    note: "I can't get to the oldest ones",
    isRight: (page) => reads(pageCount(page), "Page 3 of 4"),
  },
  {
    name: "digest-shown-as-off",
    bug: [{ file: "src/api/settings.js", from: "digest: data.dailyDigest", to: "digest: data.digest" }],
    faulty: { function: "fromResponse", from: 3, to: 3 },
    path: "/orders",
    async show(page) {
      await link(page, "Settings").click();
      await retype(page.getByLabel("Store name"), "Fernwood Coffee");
      await digest(page).setChecked(true);
      await button(page, "Save settings").click();
      await toast(page, "Settings saved").waitFor();
      await openReport(page, "Customers");
      await link(page, "Settings").click();
      await digest(page).waitFor();
    },
    note: "didn't I just do this?",
    pointAt: digest,
    isRight: (page) => digest(page).isChecked(),
  },
];
