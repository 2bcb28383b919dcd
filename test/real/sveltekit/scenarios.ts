const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const link = (scope, name) => scope.getByRole("link", { name, exact: true });
const heading = (page, name) => page.getByRole("heading", { name, exact: true });
const dialog = (page) => page.locator("[data-dialog-content]");
const rows = (page) => page.locator("table.data tbody tr");
const row = (page, text) => rows(page).filter({ hasText: text });
const COLUMNS = { number: 1, due: 4, status: 5, amount: 6 };
const cell = (tableRow, column) => tableRow.locator("td").nth(COLUMNS[column]);
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const reads = async (locator, text) => String(await locator.allInnerTexts()) === text;
const answerTo = (page, action) => page.waitForResponse((response) => response.url().endsWith(`?/${action}`));
/** The clock is empty until the page is hydrated. */
const hydrated = (page) => page.locator(".clock", { hasText: ":" }).waitFor();

async function type(field, text) {
  await field.click();
  await field.pressSequentially(text);
}

async function retype(field, text) {
  await field.click();
  await field.page().keyboard.press("ControlOrMeta+a");
  await field.pressSequentially(text);
}

async function choose(trigger, name) {
  await trigger.click();
  await trigger.page().locator("[data-select-content]").getByRole("option", { name }).click();
}

async function pickDay(page, day, { nextMonth = false } = {}) {
  const calendar = page.locator(".calendar");
  await button(dialog(page), "Calendar").click();
  if (nextMonth) await button(calendar, "Next").click();
  await calendar.locator(".day:not([data-outside-month])").getByText(day, { exact: true }).click();
  await calendar.waitFor({ state: "hidden" });
}

async function save(page) {
  await button(dialog(page), "Save").click();
  await dialog(page).waitFor({ state: "hidden" });
}

async function search(page, text) {
  await type(page.getByPlaceholder("Search invoices"), text);
  await page.keyboard.press("Enter");
  await link(page, "Clear filters").waitFor();
}

async function openPage(page, number) {
  await link(page.locator(".pager"), number).click();
  await page.locator(".pager [aria-current]", { hasText: number }).waitFor();
}

async function openView(page, title) {
  await page.getByRole("button", { name: "Views" }).hover();
  await link(page, title).click();
  await heading(page, "Invoices").waitFor();
}

async function comment(page, text) {
  await type(page.getByPlaceholder("Write a comment"), text);
  await button(page, "Add comment").click();
  await toast(page, "Comment added").waitFor();
}

async function enterAccount(page) {
  await type(page.getByLabel("Email"), "ada@example.com");
  await type(page.getByLabel("Password"), "correct-horse-battery-9");
  await button(page, "Sign in").click();
  await hydrated(page);
}

export async function signIn(page) {
  await page.goto("/login", { waitUntil: "networkidle" });
  await enterAccount(page);
}

async function closeDrawer(page) {
  await button(dialog(page), "Close").click();
  await dialog(page).waitFor({ state: "hidden" });
}

// What the person goes on to do after the note. Each can be done again on the data that it leaves.

async function commentOn(page, number) {
  await link(row(page, number), "View").click();
  await comment(page, "Asked for a payment date.");
  await page.locator(".comments").getByText("Asked for a payment date.").last().waitFor();
}

async function renameWork(page) {
  await button(row(page, "INV-1031"), "Edit").click();
  await retype(dialog(page).getByLabel("Work"), "Catalogue photos");
  await save(page);
  await row(page, "INV-1031").getByText("Catalogue photos").waitFor();
}

const FORMS = "src/lib/forms.js";
const FORMAT = "src/lib/format.js";

export const bugs = [
  {
    name: "sign-in-forgets-destination",
    kind: "wrong redirect",
    silent: true,
    bug: [
      {
        file: "src/hooks.server.js",
        from: "{ redirectTo: url.pathname + url.search }",
        to: "{ next: url.pathname + url.search }",
      },
    ],
    path: "/customers",
    signedOut: true,
    show: enterAccount,
    note: "this is not where I was going",
    isRight: async (page) => new URL(page.url()).pathname === "/customers",
    expect: [{ url: "/customers" }],
    async later(page) {
      await link(page, "Invoices").click();
      await commentOn(page, "INV-1034");
    },
  },
  {
    name: "saved-view-drops-filters",
    kind: "wrong redirect",
    silent: true,
    bug: [
      {
        file: "src/lib/views.js",
        from: "new URLSearchParams(view.filters)",
        to: "new URLSearchParams(view.query)",
      },
    ],
    path: "/",
    show: (page) => openView(page, "Late payments"),
    note: "these don't seem like the right ones",
    isRight: (page) => reads(page.locator("td .badge"), String(Array(6).fill("Overdue"))),
    expect: [{ url: "/invoices?status=overdue" }],
    later: (page) => commentOn(page, "INV-1034"),
  },
  {
    name: "selection-total-stuck",
    kind: "lost reactivity",
    silent: true,
    bug: [{ file: "src/lib/selection.svelte.js", from: "ids = new SvelteSet();", to: "ids = new Set();" }],
    path: "/invoices",
    async show(page) {
      await row(page, "INV-1033").getByRole("checkbox").click();
      await row(page, "INV-1031").getByRole("checkbox").click();
    },
    note: "something is off here",
    pointAt: (page) => page.locator("p.selected"),
    isRight: (page) => reads(page.locator("p.selected"), "2 selected, $4,645.50"),
    expect: [{ text: "2 selected, $4,645.50" }],
    later: (page) => commentOn(page, "INV-1034"),
  },
  {
    name: "status-sent-as-state",
    kind: "wrong payload field",
    silent: true,
    bug: [{ file: "src/lib/invoices.js", from: "status: draft.status,", to: "state: draft.status," }],
    path: "/invoices",
    async show(page) {
      await button(row(page, "INV-1030"), "Edit").click();
      await choose(dialog(page).getByLabel("Status"), "Sent");
      await save(page);
    },
    note: "that's not what I expected",
    pointAt: (page) => row(page, "INV-1030").locator(".badge"),
    isRight: (page) => reads(cell(row(page, "INV-1030"), "status"), "Sent"),
    expect: [{ request: "POST /invoices", body: { status: "sent" } }],
    later: (page) => commentOn(page, "INV-1034"),
  },
  {
    name: "second-page-repeats-rows",
    kind: "wrong offset",
    silent: true,
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.server.js",
        from: "(pageNumber - 1) * PAGE_SIZE",
        to: "pageNumber - 1",
      },
    ],
    path: "/",
    async show(page) {
      await link(page, "Invoices").click();
      await openPage(page, "2");
    },
    note: "this list looks odd",
    pointAt: (page) => cell(rows(page).first(), "number"),
    isRight: (page) => reads(cell(rows(page).first(), "number"), "INV-1024"),
    expect: [{ in: "table", order: ["INV-1024", "INV-1015"] }],
    later: (page) => commentOn(page, "INV-1024"),
  },
  {
    name: "money-loses-cents",
    kind: "wrong formatter",
    silent: true,
    bug: [
      { file: FORMAT, from: "dollars.format(cents / 100)", to: "dollars.format(Math.round(cents / 100))" },
    ],
    path: "/invoices",
    async show(page) {
      await search(page, "harbor");
      await link(row(page, "INV-1013"), "View").click();
      await dialog(page).waitFor();
    },
    note: "this can't be right",
    pointAt: (page) => dialog(page).locator("dd", { hasText: "$" }),
    isRight: (page) => reads(dialog(page).locator("dd", { hasText: "$" }), "$1,516.50"),
    expect: [{ text: "$1,516.50" }],
    later: (page) => closeDrawer(page).then(() => commentOn(page, "INV-1034")),
  },
  {
    name: "due-date-a-day-early",
    kind: "time zone",
    silent: true,
    bug: [{ file: FORMAT, from: ', timeZone: "UTC"', to: "" }],
    path: "/invoices",
    async show(page) {
      await button(row(page, "INV-1032"), "Edit").click();
      await pickDay(page, "20");
      await save(page);
    },
    note: "hm, this looks wrong",
    pointAt: (page) => cell(row(page, "INV-1032"), "due"),
    isRight: (page) => reads(cell(row(page, "INV-1032"), "due"), "May 20, 2025"),
    expect: [{ text: "May 20, 2025" }],
    later: (page) => commentOn(page, "INV-1034"),
  },
  {
    name: "cancel-still-deletes",
    kind: "Cancel path of confirm",
    silent: true,
    bug: [{ file: FORMS, from: "return cancel();", to: "return;" }],
    path: "/customers",
    async show(page) {
      await row(page, "Evergreen Dental").getByRole("link").click();
      page.once("dialog", (question) => question.dismiss());
      await button(row(page, "INV-1007"), "Delete").click();
    },
    note: "wait, that shouldn't have happened",
    isRight: async (page) => (await row(page, "INV-1007").count()) === 1,
    expect: [{ unsent: "POST /invoices?/delete" }],
    later: (page) => commentOn(page, "INV-1028"),
  },
  {
    name: "new-comment-not-shown",
    kind: "stale cache key",
    silent: true,
    bug: [{ file: FORMS, from: '"app:comments"', to: '"app:comment"' }],
    path: "/invoices",
    async show(page) {
      await link(row(page, "INV-1034"), "View").click();
      await comment(page, "They will pay on Friday.");
    },
    note: "seems like something is missing",
    pointAt: (page) => page.locator(".comments li").first(),
    isRight: async (page) => (await page.locator(".comments li").count()) === 3,
    expect: [{ in: "list", has: "They will pay on Friday." }],
    later: (page) => closeDrawer(page).then(() => renameWork(page)),
  },
  {
    name: "edit-dialog-stays-open",
    kind: "dialog that will not close",
    silent: false,
    bug: [{ file: FORMS, from: "invoice.customer.name", to: "invoice.client.name" }],
    path: "/invoices",
    async show(page) {
      await button(row(page, "INV-1029"), "Edit").click();
      await retype(dialog(page).getByLabel("Amount"), "3100");
      await Promise.all([answerTo(page, "save"), button(dialog(page), "Save").click()]);
      // Only the bug leaves this to be done.
      await button(dialog(page), "Cancel").click();
    },
    note: "did that even work?",
    pointAt: (page) => cell(row(page, "INV-1029"), "amount"),
    isRight: (page) => reads(cell(row(page, "INV-1029"), "amount"), "$3,100.00"),
    expect: [{ text: "$3,100.00" }],
    later: (page) => commentOn(page, "INV-1034"),
  },
];

async function browse(page) {
  await link(page, "Customers").click();
  await page.getByLabel("Balance").click();
  await page.keyboard.press("ArrowLeft");
  await row(page, "Foxglove Books").getByRole("link").click();
  await clearFilters(page);
  await openPage(page, "2");
  await openPage(page, "3");
  await choose(page.locator(".filters .select"), "Copperline Studio");
  await page.waitForURL(/customer=/);
  await page.locator("select[name=status]").click();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  await page.waitForURL(/status=draft/);
  await clearFilters(page);
  await search(page, "retainer");
  await row(page, "INV-1026").getByRole("checkbox").click();
  await row(page, "INV-1017").getByRole("checkbox").click();
  await link(page, "Overview").click();
  await heading(page, "Overview").waitFor();
  await openView(page, "Awaiting payment");
  await clearFilters(page);
}

async function clearFilters(page) {
  await link(page, "Clear filters").click();
  await link(page, "Clear filters").waitFor({ state: "hidden" });
}

async function followOneInvoice(page) {
  const created = row(page, "Annual report");
  await button(page, "New invoice").click();
  await type(dialog(page).getByLabel("Work"), "Annual report");
  await choose(dialog(page).getByLabel("Customer"), "Dunmore Logistics");
  await type(dialog(page).getByLabel("Amount"), "1840.25");
  await pickDay(page, "15", { nextMonth: true });
  await dialog(page).getByRole("checkbox").click();
  await save(page);

  await button(created, "Edit").click();
  await retype(dialog(page).getByLabel("Amount"), "1900");
  await choose(dialog(page).getByLabel("Status"), "Sent");
  await save(page);
  await created.getByText("$1,900.00").waitFor();

  await link(created, "View").click();
  await comment(page, "Sent with the final files.");
  await page.locator(".comments").getByText("just now").waitFor();
  await button(dialog(page), "Close").click();
  await button(created, "Mark paid").click();
  await created.getByText("Paid", { exact: true }).waitFor();

  page.once("dialog", (question) => question.dismiss());
  await button(created, "Delete").click();
  page.once("dialog", (question) => question.accept());
  await button(created, "Delete").click();
  await created.waitFor({ state: "hidden" });
}

export const healthy = {
  path: "/",
  async show(page) {
    await browse(page);
    await followOneInvoice(page);
    await page.keyboard.press("o");
    await heading(page, "Overview").waitFor();
  },
};
