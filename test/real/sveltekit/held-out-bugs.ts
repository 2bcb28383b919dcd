// Bugs that were planted after the ranking of functions was tuned, to measure it.
import { button, follow, link, reads, row, type } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const toast = (page) => page.locator("[data-sonner-toast]").first();
const comments = (page) => dialog(page).locator(".comments");
const selected = (page) => page.locator("p.selected");
const status = (page, number) => row(page, number).locator(".badge");

export const heldOutBugs = [
  {
    name: "deleting-takes-other-comments-along",
    bug: [{ file: "server/routes.js", from: "invoiceId !== id", to: "invoiceId === id" }],
    faulty: { function: "DELETE /invoices/:id", from: 94, to: 99 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await link(row(page, "INV-1034"), "View").click();
      await comments(page).getByText("Sent a first reminder").waitFor();
      await button(dialog(page), "Close").click();
      await dialog(page).waitFor({ state: "hidden" });
      page.once("dialog", (question) => question.accept());
      await button(row(page, "INV-1030"), "Delete").click();
      await row(page, "INV-1030").waitFor({ state: "detached" });
      await link(row(page, "INV-1034"), "View").click();
      await comments(page).waitFor();
    },
    note: "there was stuff here a minute ago",
    pointAt: comments,
    isRight: async (page) => (await comments(page).locator("li").count()) === 2,
  },
  {
    name: "selected-total-counts-the-whole-page",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.svelte",
        from: "selected.reduce(",
        to: "data.invoices.reduce(",
      },
    ],
    faulty: { function: "selectedCents", from: 18, to: 18 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await type(page.getByPlaceholder("Search invoices"), "retainer");
      await page.keyboard.press("Enter");
      await link(page, "Clear filters").waitFor();
      await row(page, "INV-1026").getByRole("checkbox").click();
    },
    note: "seems like too much",
    pointAt: selected,
    async isRight(page) {
      const amount = await row(page, "INV-1026").locator("td.number").innerText();
      return reads(selected(page), `1 selected, ${amount}`);
    },
  },
  {
    name: "paid-invoice-still-looks-open",
    bug: [{ file: "src/lib/forms.js", from: "onSuccess?.();", to: "onSuccess();" }],
    faulty: { function: "submit", from: 17, to: 31 },
    path: "/customers",
    async show(page) {
      await page.getByLabel("Balance").click();
      await row(page, "Blue Harbor Foods").getByRole("link").click();
      await button(row(page, "INV-1034"), "Mark paid").click();
      await toast(page).waitFor();
    },
    note: "did it work or not?",
    pointAt: (page) => status(page, "INV-1034"),
    isRight: (page) => reads(status(page, "INV-1034"), "Paid"),
  },
  {
    name: "customer-filter-is-ignored",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.server.js",
        from: 'customer: param("customer")',
        to: 'customer: param("customerId")',
      },
    ],
    faulty: { function: "load", from: 7, to: 21 },
    path: "/invoices",
    async show(page) {
      await follow(page, "Overview");
      await follow(page, "Customers");
      await page.getByLabel("Balance").click();
      await row(page, "Evergreen Dental").getByRole("link").click();
      await row(page, "INV-").first().waitFor();
    },
    note: "these aren't theirs",
    pointAt: (page) => row(page, "INV-").first().locator("td").nth(2),
    isRight: async (page) =>
      (await row(page, "INV-").filter({ hasNotText: "Evergreen Dental" }).count()) === 0,
  },
];
