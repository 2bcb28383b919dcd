// Bugs for tuning how the report ranks functions.
import { button, follow, link, reads, retype } from "../steps";
import { choose, openReport } from "./lead-steps";

const rows = (page) => page.locator("tbody tr");
const row = (page, text) => rows(page).filter({ hasText: text }).first();
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const spent = (page) => row(page, "Harbor Light Cafe").locator("td").nth(3);
const shipping = (page) => page.locator(".details dd").nth(5);
const carrier = (page) => page.getByRole("combobox", { name: "Carrier", exact: true });

export const tuningBugs = [
  {
    name: "cancelled-orders-count-as-spent",
    bug: [{ file: "server/reports.js", from: "billed.reduce(", to: "orders.reduce(" }],
    faulty: { function: "summarize", from: 4, to: 7 },
    path: "/reports/customers",
    async show(page) {
      await link(row(page, "Harbor Light Cafe"), "See orders").click();
      await row(page, "#1033").getByRole("checkbox").click();
      await button(page, "Mark as").click();
      await page.getByRole("menuitem", { name: "Cancelled" }).click();
      await toast(page, "marked as").waitFor();
      await openReport(page, "Customers");
    },
    note: "shouldn't this have gone down?",
    pointAt: spent,
    isRight: (page) => reads(spent(page), "$786.35"),
  },
  {
    name: "express-is-not-saved",
    bug: [{ file: "src/api/orders.js", from: "  express: values.express,\n", to: "" }],
    faulty: { function: "toPayload", from: 3, to: 10 },
    path: "/orders",
    async show(page) {
      await button(page, "Next").click();
      await button(row(page, "#1022"), "Edit").click();
      await retype(page.getByLabel("Quantity"), "4");
      await page.getByRole("checkbox", { name: "Express shipping" }).click();
      await button(page, "Save changes").click();
      await toast(page, "updated").waitFor();
      await button(row(page, "#1022"), "View").click();
      await page.locator(".details").waitFor();
    },
    note: "I just changed this",
    pointAt: shipping,
    isRight: (page) => reads(shipping(page), "Express"),
  },
  {
    name: "all-statuses-shows-nothing",
    bug: [
      {
        file: "src/orders/OrderFilters.jsx",
        from: '{ status: status === "all" ? "" : status }',
        to: "{ status }",
      },
    ],
    faulty: { function: "OrderFilters", from: 8, to: 30 },
    path: "/orders",
    async show(page) {
      await choose(page, page.getByRole("combobox"), "Pending");
      await row(page, "#1034").waitFor({ state: "detached" });
      await button(row(page, "#1032"), "View").click();
      await page.getByRole("tab", { name: "Comments" }).click();
      await page.getByText("Noted on the roast sheet.").waitFor();
      await button(page.getByRole("dialog"), "Close").click();
      await page.getByRole("dialog").waitFor({ state: "detached" });
      await choose(page, page.getByRole("combobox"), "All statuses");
    },
    note: "where did everything go",
    pointAt: (page) => rows(page).first().locator("td").first(),
    isRight: async (page) => (await rows(page).count()) === 10,
  },
  {
    name: "saved-settings-look-unsaved",
    bug: [
      {
        file: "src/hooks/settings.js",
        from: "setQueryData(keys.settings,",
        to: "setQueryData([keys.settings],",
      },
    ],
    faulty: { function: "onSuccess", from: 12, to: 15 },
    path: "/orders",
    async show(page) {
      await follow(page, "Settings");
      await choose(page, carrier(page), "FedEx");
      await button(page, "Save settings").click();
      await toast(page, "Settings saved").waitFor();
      await openReport(page, "Revenue");
      await follow(page, "Settings");
    },
    note: "it's back to the old one",
    pointAt: carrier,
    isRight: (page) => reads(carrier(page), "FedEx"),
  },
];
