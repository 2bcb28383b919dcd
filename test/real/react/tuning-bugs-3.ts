// Bugs for tuning how the report ranks functions.
import { button, link, reads, retype, type } from "../steps";
import { choose, openReport } from "./lead-steps";

const row = (page, text) => page.locator("tbody tr").filter({ hasText: text }).first();
const toast = (page) => page.locator("[data-sonner-toast]").first();
const field = (page, name) => page.getByRole("combobox", { name, exact: true });
const title = (page) => page.getByRole("dialog").getByRole("heading");
const stat = (page, label) => page.locator(".stat", { hasText: label }).locator("strong");
const numberIn = async (locator) => Number((await locator.innerText()).replace(/[$,]/g, ""));

async function leaveDialog(page, name) {
  await button(page.getByRole("dialog"), name).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

async function view(page, number) {
  await button(row(page, number), "View").click();
  await page.locator(".details").waitFor();
}

export const tuningBugs = [
  {
    name: "drawer-shows-the-earlier-order",
    bug: [{ file: "src/hooks/keys.js", from: '["orders", "detail", id]', to: '["orders", "detail"]' }],
    faulty: { function: "order", from: 4, to: 4 },
    path: "/reports/customers",
    async show(page) {
      await link(page, "Orders").click();
      await view(page, "#1033");
      await leaveDialog(page, "Close");
      await row(page, "#1031").getByRole("checkbox").click();
      await view(page, "#1027");
    },
    note: "that's not what I clicked",
    pointAt: title,
    isRight: (page) => reads(title(page), "Order #1027"),
  },
  {
    name: "cancelled-edit-becomes-a-draft",
    bug: [
      {
        file: "src/stores/panels.js",
        from: "editing.id || editing === BLANK_ORDER",
        to: "editing === BLANK_ORDER",
      },
    ],
    faulty: { function: "dismissEditor", from: 22, to: 26 },
    path: "/orders",
    async show(page) {
      await choose(page, page.getByRole("combobox"), "Paid");
      await row(page, "#1034").waitFor({ state: "detached" });
      await button(row(page, "#1030"), "Edit").click();
      await leaveDialog(page, "Cancel");
      await view(page, "#1033");
      await leaveDialog(page, "Close");
    },
    note: "where did this come from?",
    pointAt: (page) => page.locator(".banner span").first(),
    isRight: async (page) => (await page.locator(".banner").count()) === 0,
  },
  {
    name: "average-is-per-product",
    bug: [
      { file: "src/pages/RevenuePage.jsx", from: "(data.orders || 1)", to: "(data.products.length || 1)" },
    ],
    faulty: { function: "RevenuePage", from: 22, to: 38 },
    path: "/orders",
    async show(page) {
      await button(row(page, "#1032"), "Edit").click();
      await retype(page.getByLabel("Quantity"), "6");
      await button(page, "Save changes").click();
      await toast(page).waitFor();
      await openReport(page, "Revenue");
    },
    note: "seems like a lot",
    pointAt: (page) => stat(page, "Average order"),
    async isRight(page) {
      const average =
        (await numberIn(stat(page, "Total revenue"))) / (await numberIn(stat(page, "Billed orders")));
      return Math.abs((await numberIn(stat(page, "Average order"))) - average) < 0.01;
    },
  },
  {
    name: "refusal-blamed-on-the-network",
    bug: [
      { file: "src/api/client.js", from: "error.response?.data?.message", to: "error.response?.message" },
    ],
    faulty: { function: "messageOf", from: 14, to: 14 },
    path: "/settings",
    async show(page) {
      await page.getByRole("switch", { name: "Compact tables" }).click();
      await link(page, "Orders").click();
      await button(page, "New order").click();
      await type(page.getByLabel("Reference"), "PO-6200");
      await choose(page, field(page, "Customer"), "Birch & Thyme");
      await choose(page, field(page, "Product"), "Cold Brew Keg");
      await button(page, "Create order").click();
      await toast(page).waitFor();
      await leaveDialog(page, "Cancel");
    },
    note: "odd, everything else loads fine",
    isRight: async (page) => (await page.getByText("Choose a delivery date").count()) > 0,
  },
];
