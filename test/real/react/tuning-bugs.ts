// Bugs for tuning how the report ranks functions.
import { button, heading, link, reads, retype, type } from "../steps";
import { choose } from "./lead-steps";

const row = (page, text) => page.locator("tbody tr").filter({ hasText: text }).first();
const delivery = (page, number) => row(page, number).locator("td").nth(6);
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const field = (page, name) => page.getByRole("combobox", { name, exact: true });
const banner = (page) => page.locator(".banner");

async function view(page, number) {
  await button(row(page, number), "View").click();
  await heading(page, `Order ${number}`).waitFor();
  await button(page.getByRole("dialog"), "Close").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

export const tuningBugs = [
  {
    name: "picked-day-a-month-early",
    bug: [{ file: "src/lib/days.js", from: "date.getMonth() + 1", to: "date.getMonth()" }],
    faulty: { function: "toDay", from: 7, to: 10 },
    path: "/orders",
    async show(page) {
      await view(page, "#1034");
      await button(row(page, "#1031"), "Edit").click();
      await page.getByLabel("Delivery date").click();
      await page.getByRole("grid").getByText("21", { exact: true }).click();
      await retype(page.getByLabel("Quantity"), "4");
      await button(page, "Save changes").click();
      await toast(page, "updated").waitFor();
    },
    note: "that's not what I picked",
    pointAt: (page) => delivery(page, "#1031"),
    isRight: (page) => reads(delivery(page, "#1031"), "Mar 21, 2025"),
  },
  {
    name: "draft-cannot-be-discarded",
    bug: [{ file: "src/stores/panels.js", from: "set({ draft: null })", to: "set({ editing: null })" }],
    faulty: { function: "discardDraft", from: 28, to: 28 },
    path: "/orders",
    async show(page) {
      await button(page, "New order").click();
      await type(page.getByLabel("Reference"), "PO-5120");
      await choose(page, field(page, "Customer"), "Juniper Hotel");
      await button(page, "Cancel").click();
      await view(page, "#1029");
      await button(banner(page), "Discard").click();
    },
    note: "this won't go away",
    pointAt: (page) => banner(page).locator("span").first(),
    isRight: async (page) => (await banner(page).count()) === 0,
  },
  {
    name: "delete-uses-the-order-number",
    bug: [
      {
        file: "src/api/orders.js",
        from: "client.delete(`/orders/${order.id}`)",
        to: "client.delete(`/orders/${order.number}`)",
      },
    ],
    faulty: { function: "deleteOrder", from: 17, to: 17 },
    path: "/settings",
    async show(page) {
      await page.getByRole("switch", { name: "Compact tables" }).click();
      await link(page, "Orders").click();
      await view(page, "#1028");
      await button(row(page, "#1028"), "Delete").click();
      await button(page, "Delete order").click();
      await page.locator("[data-sonner-toast]").waitFor();
    },
    note: "but it's right there",
    isRight: async (page) => (await row(page, "#1028").count()) === 0,
  },
  {
    name: "settings-keep-only-the-last-change",
    bug: [
      {
        file: "src/pages/SettingsPage.jsx",
        from: "{ ...values, ...changes }",
        to: "{ ...settings, ...changes }",
      },
    ],
    faulty: { function: "change", from: 18, to: 18 },
    path: "/orders",
    async show(page) {
      await view(page, "#1032");
      await link(page, "Settings").click();
      await choose(page, field(page, "Carrier"), "USPS");
      await retype(page.getByLabel("Store name"), "Fernwood & Co");
      await button(page, "Save settings").click();
      await toast(page, "Settings saved").waitFor();
    },
    note: "hm, this is wrong",
    pointAt: (page) => field(page, "Carrier"),
    isRight: (page) => reads(field(page, "Carrier"), "USPS"),
  },
];
