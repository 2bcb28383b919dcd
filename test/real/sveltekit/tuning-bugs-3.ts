// Bugs for tuning how the report ranks functions.
import { button, follow, link, reads, retype, row, type } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const balance = (page) => row(page, "Evergreen Dental").locator("td").nth(3);

export const tuningBugs = [
  {
    name: "search-drops-the-customer",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.svelte",
        from: "event.preventDefault();",
        to: "event.stopPropagation();",
      },
    ],
    faulty: { function: "search", from: 24, to: 27 },
    path: "/",
    async show(page) {
      await follow(page, "Customers");
      await row(page, "Foxglove Books").getByRole("link").click();
      await row(page, "INV-1026").getByRole("checkbox").click();
      await type(page.getByPlaceholder("Search invoices"), "retainer");
      await page.keyboard.press("Enter");
      await page.waitForURL(/q=retainer/);
      await page.locator(".clock", { hasText: ":" }).waitFor();
    },
    note: "I wasn't expecting all of these",
    isRight: (page) => reads(page.locator(".filters .select"), "Foxglove Books"),
  },
  {
    name: "editing-makes-a-second-invoice",
    bug: [{ file: "src/lib/invoices.js", from: "    id: draft.id,\n", to: "" }],
    faulty: { function: "toFields", from: 18, to: 27 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await button(row(page, "INV-1032"), "Mark paid").click();
      await row(page, "INV-1032").getByText("Paid", { exact: true }).waitFor();
      await button(row(page, "INV-1029"), "Edit").click();
      await retype(dialog(page).getByLabel("Work"), "Autumn campaign");
      await button(dialog(page), "Save").click();
      await dialog(page).waitFor({ state: "hidden" });
      await row(page, "Autumn campaign").waitFor();
    },
    note: "what is this doing here?",
    pointAt: (page) => row(page, "Autumn campaign").locator("td").nth(1),
    isRight: (page) => reads(row(page, "Autumn campaign").locator("td").nth(1), "INV-1029"),
  },
  {
    name: "balance-leaves-out-overdue",
    bug: [
      {
        file: "server/routes.js",
        from: 'status === "sent" || status === "overdue"',
        to: 'status === ("sent" || "overdue")',
      },
    ],
    faulty: { function: "GET /customers", from: 52, to: 57 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await link(row(page, "INV-1028"), "View").click();
      await button(dialog(page), "Close").click();
      await dialog(page).waitFor({ state: "hidden" });
      await follow(page, "Customers");
      await page.getByLabel("Balance").click();
    },
    note: "I thought it was more",
    pointAt: balance,
    isRight: (page) => reads(balance(page), "$4,495.00"),
  },
];
