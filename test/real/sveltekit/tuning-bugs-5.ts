// Bugs for tuning how the report ranks functions.
import { button, follow, link, reads, retype, row, type } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const toast = (page) => page.locator("[data-sonner-toast]").first();
const latest = (page) => page.locator(".feed li a").first();
const reply = (page) => page.getByPlaceholder("Write a comment");
const status = (page, number) => row(page, number).locator(".badge");
const newNumber = (page) => row(page, "Holiday cards").locator("td").nth(1);
const markPaid = (page, number) => button(row(page, number), "Mark paid");

async function choose(trigger, name) {
  await trigger.click();
  await trigger.page().locator("[data-select-content]").getByRole("option", { name }).click();
}

async function openPage(page, number) {
  await link(page.locator(".pager"), number).click();
  await page.locator(".pager [aria-current]", { hasText: number }).waitFor();
}

export const tuningBugs = [
  {
    name: "latest-invoices-are-the-oldest",
    bug: [{ file: "server/routes.js", from: "slice(-5)", to: "slice(0, 5)" }],
    faulty: { function: "GET /summary", from: 58, to: 64 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await markPaid(page, "INV-1032").click();
      await status(page, "INV-1032").getByText("Paid").waitFor();
      await follow(page, "Overview");
    },
    note: "these are ancient",
    pointAt: latest,
    isRight: (page) => reads(latest(page), "INV-1034"),
  },
  {
    name: "invoice-number-is-used-twice",
    bug: [{ file: "server/routes.js", from: "db.nextNumber++", to: "1001 + db.invoices.length" }],
    faulty: { function: "POST /invoices", from: 76, to: 85 },
    path: "/invoices",
    async show(page) {
      page.once("dialog", (question) => question.accept());
      await button(row(page, "INV-1030"), "Delete").click();
      await row(page, "INV-1030").waitFor({ state: "detached" });
      await button(page, "New invoice").click();
      await type(dialog(page).getByLabel("Work"), "Holiday cards");
      await choose(dialog(page).getByLabel("Customer"), "Foxglove Books");
      await type(dialog(page).getByLabel("Amount"), "480");
      await button(dialog(page), "Calendar").click();
      await page.locator(".calendar .day:not([data-outside-month])").getByText("18", { exact: true }).click();
      await page.locator(".calendar").waitFor({ state: "hidden" });
      await button(dialog(page), "Save").click();
      await newNumber(page).waitFor();
    },
    note: "don't we have this one already?",
    pointAt: newNumber,
    isRight: (page) => reads(newNumber(page), "INV-1035"),
  },
  {
    name: "filter-keeps-the-page",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.svelte",
        from: "{ ...params, page: null }",
        to: "{ ...params, pageNumber: null }",
      },
    ],
    faulty: { function: "filter", from: 22, to: 22 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await openPage(page, "2");
      await row(page, "INV-1021").getByRole("checkbox").click();
      await choose(page.locator(".filters .select"), "Dunmore Logistics");
      await link(page, "Clear filters").waitFor();
    },
    note: "I know we have some",
    pointAt: (page) => page.locator("main tbody tr").first(),
    isRight: async (page) => (await row(page, "Dunmore Logistics").count()) > 0,
  },
  {
    name: "select-keeps-its-first-label",
    bug: [
      {
        file: "src/lib/components/Select.svelte",
        from: "$derived(items.find((item) => item.value === value))",
        to: "$state(items.find((item) => item.value === value))",
      },
    ],
    faulty: { function: "selected", from: 5, to: 5 },
    path: "/customers",
    async show(page) {
      await page.getByLabel("Balance").click();
      await follow(page, "Invoices");
      await button(page, "New invoice").click();
      await type(dialog(page).getByLabel("Work"), "Trail map");
      await choose(dialog(page).getByLabel("Customer"), "Granite Peak Gear");
      await type(dialog(page).getByLabel("Amount"), "950");
    },
    note: "it doesn't take",
    pointAt: (page) => dialog(page).getByLabel("Customer"),
    isRight: (page) => reads(dialog(page).getByLabel("Customer"), "Granite Peak Gear"),
  },
  {
    name: "comment-stays-in-its-box",
    bug: [{ file: "src/routes/(app)/invoices/InvoiceDrawer.svelte", from: "onSuccess:", to: "onsuccess:" }],
    faulty: { function: "InvoiceDrawer", from: 1, to: 66 },
    path: "/customers",
    async show(page) {
      await follow(page, "Overview");
      await link(page, "INV-1032").click();
      await type(reply(page), "The order number is 4471.");
      await button(page, "Add comment").click();
      await page.locator(".comments").getByText("The order number is 4471.").waitFor();
    },
    note: "do I have to do it again?",
    pointAt: reply,
    isRight: async (page) => (await reply(page).inputValue()) === "",
  },
  {
    name: "overdue-cannot-be-marked-paid",
    bug: [
      {
        file: "src/routes/(app)/invoices/InvoiceRow.svelte",
        from: 'invoice.status === "paid"',
        to: 'invoice.status !== "sent"',
      },
    ],
    faulty: { function: "InvoiceRow", from: 1, to: 36 },
    path: "/",
    async show(page) {
      await page.getByRole("button", { name: "Views" }).hover();
      await follow(page, "Late payments", "Invoices");
      await link(row(page, "INV-1028"), "View").click();
      await button(dialog(page), "Close").click();
      await dialog(page).waitFor({ state: "hidden" });
    },
    note: "why can't I?",
    pointAt: (page) => row(page, "INV-1028").locator("form").first(),
    isRight: (page) => markPaid(page, "INV-1028").isEnabled(),
  },
  {
    name: "some-amounts-are-refused",
    bug: [
      {
        file: "src/lib/invoices.js",
        from: "Math.round(Number(draft.amount) * 100)",
        to: "Number(draft.amount) * 100",
      },
    ],
    faulty: { function: "toFields", from: 18, to: 28 },
    path: "/invoices",
    async show(page) {
      await openPage(page, "2");
      await button(row(page, "INV-1024"), "Edit").click();
      await choose(dialog(page).getByLabel("Status"), "Sent");
      await retype(dialog(page).getByLabel("Amount"), "1024.10");
      await button(dialog(page), "Save").click();
      await toast(page).waitFor();
    },
    note: "but I did fill it in",
    pointAt: (page) => page.locator("[data-dialog-content] [inputmode=decimal], p.selected").last(),
    isRight: (page) => reads(row(page, "INV-1024").locator("td.number"), "$1,024.10"),
  },
  {
    name: "marking-paid-finds-nothing",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.server.js",
        from: 'api.patch(pathOf(id), { status: "paid" })',
        to: 'api.post(pathOf(id), { status: "paid" })',
      },
    ],
    faulty: { function: "pay", from: 28, to: 30 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await type(page.getByPlaceholder("Search invoices"), "retainer");
      await page.keyboard.press("Enter");
      await link(page, "Clear filters").waitFor();
      await markPaid(page, "INV-1026").click();
      await toast(page).waitFor();
    },
    note: "but it's right there",
    pointAt: (page) => row(page, "INV-1026").locator("td").nth(1),
    isRight: (page) => reads(status(page, "INV-1026"), "Paid"),
  },
];
