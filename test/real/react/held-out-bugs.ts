// Bugs that were planted after the ranking of functions was tuned, to measure it.
import { button, follow, link, retype, row, type } from "../steps";
import { choose, openReport } from "./lead-steps";

const rows = (page) => page.locator("tbody tr");
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const field = (page, name) => page.getByRole("combobox", { name, exact: true });
const banner = (page) => page.locator(".banner");
const commentTime = (page) => page.locator(".comments li .muted").last();

async function fillOrder(page) {
  await choose(page, field(page, "Customer"), "Juniper Hotel");
  await choose(page, field(page, "Product"), "Cold Brew Keg");
  await page.getByLabel("Delivery date").click();
  await page.getByRole("grid").getByText("18", { exact: true }).click();
}

export const heldOutBugs = [
  {
    name: "customer-has-no-orders-to-see",
    bug: [{ file: "server/orders.js", from: "text.trim().toLowerCase()", to: "text.trim()" }],
    faulty: { function: "mentions", from: 19, to: 22 },
    path: "/orders",
    async show(page) {
      await openReport(page, "Revenue");
      await openReport(page, "Customers");
      await link(row(page, "Juniper Hotel"), "See orders").click();
      await page.locator(".pager").waitFor();
    },
    note: "they've definitely bought from us",
    pointAt: (page) => rows(page).first().locator("td").first(),
    isRight: async (page) => (await row(page, "Juniper Hotel").count()) > 0,
  },
  {
    name: "comments-look-centuries-old",
    bug: [{ file: "src/lib/format.js", from: "(now - new Date(time)) / 1000", to: "now - new Date(time)" }],
    faulty: { function: "formatAgo", from: 17, to: 21 },
    path: "/settings",
    async show(page) {
      await page.getByRole("switch", { name: "Compact tables" }).click();
      await follow(page, "Orders");
      await button(row(page, "#1032"), "View").click();
      await page.getByRole("tab", { name: "Comments" }).click();
      await page.getByText("Noted on the roast sheet.").waitFor();
    },
    note: "that can't be right",
    pointAt: commentTime,
    isRight: async (page) => !/\d{3,} years/.test(await commentTime(page).innerText()),
  },
  {
    name: "chosen-customer-is-refused",
    bug: [
      {
        file: "src/orders/OrderEditor.jsx",
        from: "({ id, name }) => ({ value: id, label: name })",
        to: "({ name }) => ({ value: name, label: name })",
      },
    ],
    faulty: { function: "toOptions", from: 12, to: 12 },
    path: "/orders",
    async show(page) {
      await choose(page, page.getByRole("combobox"), "Pending");
      await button(page, "New order").click();
      await fillOrder(page);
      await retype(page.getByLabel("Quantity"), "2");
      await button(page, "Create order").click();
      await toast(page, /created|Choose/).waitFor();
    },
    note: "it won't let me, I filled everything in",
    pointAt: (page) => button(page, "Create order").or(row(page, "#1035")),
    isRight: async (page) => (await row(page, "#1035").count()) === 1,
  },
  {
    name: "draft-stays-after-it-is-saved",
    bug: [
      { file: "src/stores/panels.js", from: "editing?.id ? draft : null", to: "editing?.id ? null : draft" },
    ],
    faulty: { function: "finishEditing", from: 27, to: 27 },
    path: "/orders",
    async show(page) {
      await button(page, "New order").click();
      await type(page.getByLabel("Reference"), "PO-7720");
      await button(page, "Cancel").click();
      await openReport(page, "Customers");
      await follow(page, "Orders");
      await button(banner(page), "Continue").click();
      await fillOrder(page);
      await button(page, "Create order").click();
      await row(page, "PO-7720").waitFor();
    },
    note: "didn't I just finish this?",
    pointAt: (page) => banner(page).or(row(page, "PO-7720")).first(),
    isRight: async (page) => (await banner(page).count()) === 0,
  },
];
