// Bugs for tuning how the report ranks functions.
import { button, follow, link, reads, retype, row, type } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const amount = (page, number) => row(page, number).locator("td.number");
const balances = (page) => page.locator("table.data tbody td:nth-child(4)");

export const tuningBugs = [
  {
    name: "opening-an-invoice-drops-filters",
    bug: [{ file: "src/lib/urls.js", from: "new URL(url)", to: "new URL(url.pathname, url.origin)" }],
    faulty: { function: "withParams", from: 2, to: 9 },
    path: "/customers",
    async show(page) {
      await row(page, "Foxglove Books").getByRole("link").click();
      await link(row(page, "INV-1026"), "View").click();
      await type(page.getByPlaceholder("Write a comment"), "Called them today.");
      await button(page, "Add comment").click();
      await page.locator(".comments").getByText("Called them today.").waitFor();
      await button(dialog(page), "Close").click();
      await dialog(page).waitFor({ state: "hidden" });
    },
    note: "this isn't the list I had",
    isRight: (page) => reads(page.locator(".filters .select"), "Foxglove Books"),
  },
  {
    name: "editing-rounds-the-amount",
    bug: [{ file: "src/lib/invoices.js", from: ".toFixed(2)", to: ".toFixed()" }],
    faulty: { function: "toDraft", from: 5, to: 16 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await type(page.getByPlaceholder("Search invoices"), "harbor");
      await page.keyboard.press("Enter");
      await link(page, "Clear filters").waitFor();
      await button(row(page, "INV-1013"), "Edit").click();
      await retype(dialog(page).getByLabel("Work"), "Menu photography");
      await button(dialog(page), "Save").click();
      await dialog(page).waitFor({ state: "hidden" });
      await row(page, "INV-1013").getByText("Menu photography").waitFor();
    },
    note: "I don't think it said that before",
    pointAt: (page) => amount(page, "INV-1013"),
    isRight: (page) => reads(amount(page, "INV-1013"), "$1,516.50"),
  },
  {
    name: "balance-sort-does-nothing",
    bug: [
      {
        file: "src/routes/(app)/customers/+page.svelte",
        from: "b.openCents - a.openCents",
        to: "b.openCents > a.openCents",
      },
    ],
    faulty: { function: "Balance", from: 6, to: 6 },
    path: "/invoices",
    async show(page) {
      await button(row(page, "INV-1032"), "Mark paid").click();
      await row(page, "INV-1032").getByText("Paid", { exact: true }).waitFor();
      await follow(page, "Customers");
      await page.getByLabel("Balance").click();
    },
    note: "this doesn't look right",
    pointAt: (page) => balances(page).first(),
    async isRight(page) {
      const shown = (await balances(page).allInnerTexts()).map((text) => Number(text.replace(/[$,]/g, "")));
      return shown.length === 7 && String(shown) === String(shown.toSorted((a, b) => b - a));
    },
  },
];
