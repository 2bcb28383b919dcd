// Bugs for tuning how the report ranks functions.
import { button, follow, reads, retype, type } from "../steps";
import { choose, openReport } from "./lead-steps";

const rows = (page) => page.locator("tbody tr");
const row = (page, text) => rows(page).filter({ hasText: text }).first();
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const field = (page, name) => page.getByRole("combobox", { name, exact: true });
const tick = (page, number) => row(page, number).getByRole("checkbox");
const badge = (page, number) => row(page, number).locator(".badge");
const newestNumber = (page) => rows(page).first().locator("strong");
const comments = (page) => page.locator(".comments li");
const month = (page) => page.locator(".calendar").getByRole("status");

async function leaveDialog(page, name) {
  await button(page.getByRole("dialog"), name).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

async function view(page, number) {
  await button(row(page, number), "View").click();
  await page.locator(".details").waitFor();
}

async function openComments(page, number) {
  await view(page, number);
  await page.getByRole("tab", { name: "Comments" }).click();
  await page.getByPlaceholder("Write a comment…").waitFor();
}

async function markAs(page, number, status) {
  await tick(page, number).click();
  await button(page, "Mark as").click();
  await page.getByRole("menuitem", { name: status }).click();
  await badge(page, number).getByText(status).waitFor();
}

export const tuningBugs = [
  {
    name: "order-number-given-twice",
    bug: [
      { file: "server/orders.js", from: "db.orders.at(-1).number + 1", to: "1001 + liveOrders().length" },
    ],
    faulty: { function: "createOrder", from: 64, to: 74 },
    path: "/orders",
    async show(page) {
      await button(row(page, "#1027"), "Delete").click();
      await button(page, "Delete order").click();
      await row(page, "#1027").waitFor({ state: "detached" });
      await view(page, "#1030");
      await leaveDialog(page, "Close");
      await button(page, "New order").click();
      await choose(page, field(page, "Customer"), "Lighthouse Books");
      await choose(page, field(page, "Product"), "House Blend, 1 kg");
      await page.getByLabel("Delivery date").click();
      await page.getByRole("grid").getByText("17", { exact: true }).click();
      await button(page, "Create order").click();
      await toast(page, "created").waitFor();
    },
    note: "we already have one of these",
    pointAt: newestNumber,
    isRight: (page) => reads(newestNumber(page), "#1035"),
  },
  {
    name: "comments-of-other-orders",
    bug: [{ file: "server/comments.js", from: "orderId === order.id", to: "orderId = order.id" }],
    faulty: { function: "listComments", from: 5, to: 8 },
    path: "/settings",
    async show(page) {
      await page.getByRole("switch", { name: "Compact tables" }).click();
      await follow(page, "Orders");
      await button(page, "Next").click();
      await openComments(page, "#1020");
    },
    note: "this isn't about them",
    pointAt: (page) => comments(page).or(page.getByText("No comments yet")).first(),
    isRight: async (page) => (await comments(page).count()) === 0,
  },
  {
    name: "unticking-drops-the-others",
    bug: [{ file: "src/hooks/useSelection.js", from: "each !== id", to: "each === id" }],
    faulty: { function: "toggle", from: 5, to: 8 },
    path: "/reports/revenue",
    async show(page) {
      await follow(page, "Orders");
      for (const number of ["#1033", "#1031", "#1028"]) await tick(page, number).click();
      await view(page, "#1031");
      await leaveDialog(page, "Close");
      await tick(page, "#1031").click();
    },
    note: "I didn't want this one",
    pointAt: (page) => tick(page, "#1031"),
    isRight: (page) => reads(page.locator(".selection-count"), "2 selected"),
  },
  {
    name: "comment-stays-in-the-box",
    bug: [
      {
        file: "src/orders/Comments.jsx",
        from: '{ onSuccess: () => setText("") }',
        to: '{ onSucess: () => setText("") }',
      },
    ],
    faulty: { function: "submit", from: 13, to: 16 },
    path: "/orders",
    async show(page) {
      await choose(page, page.getByRole("combobox"), "Paid");
      await row(page, "#1034").waitFor({ state: "detached" });
      await openComments(page, "#1030");
      await type(page.getByPlaceholder("Write a comment…"), "Paid by cheque.");
      await button(page, "Add comment").click();
      await comments(page).getByText("Paid by cheque.").waitFor();
    },
    note: "did it go through or not?",
    pointAt: (page) => page.getByPlaceholder("Write a comment…"),
    isRight: async (page) => (await page.getByPlaceholder("Write a comment…").inputValue()) === "",
  },
  {
    name: "calendar-opens-on-another-month",
    bug: [{ file: "src/ui/DatePicker.jsx", from: " defaultMonth={selected}", to: "" }],
    faulty: { function: "DatePicker", from: 9, to: 31 },
    path: "/reports/customers",
    async show(page) {
      await follow(page, "Orders");
      await button(row(page, "#1029"), "Edit").click();
      await retype(page.getByLabel("Quantity"), "5");
      await page.getByLabel("Delivery date").click();
      await month(page).waitFor();
    },
    note: "why does it start here",
    pointAt: month,
    isRight: (page) => reads(month(page), "March 2025"),
  },
  {
    name: "second-marking-takes-the-first-along",
    bug: [{ file: "src/orders/BulkActions.jsx", from: ", { onSuccess: clear }", to: "" }],
    faulty: { function: "BulkActions", from: 7, to: 33 },
    path: "/orders",
    async show(page) {
      await markAs(page, "#1032", "Paid");
      await view(page, "#1026");
      await leaveDialog(page, "Close");
      await markAs(page, "#1026", "Shipped");
    },
    note: "this one hasn't gone out yet",
    pointAt: (page) => badge(page, "#1032"),
    isRight: (page) => reads(badge(page, "#1032"), "Paid"),
  },
  {
    name: "filters-are-not-sent",
    bug: [{ file: "src/api/orders.js", from: '"/orders", { params })', to: '"/orders", params)' }],
    faulty: { function: "fetchOrders", from: 13, to: 13 },
    path: "/orders",
    async show(page) {
      await view(page, "#1033");
      await leaveDialog(page, "Close");
      await type(page.getByPlaceholder("Filter orders…"), "keg");
      await page.keyboard.press("Enter");
      await button(page, "Reset").waitFor();
    },
    note: "I didn't ask for these",
    pointAt: (page) => rows(page).first().locator("td").nth(4),
    isRight: async (page) => (await rows(page).filter({ hasNotText: "Keg" }).count()) === 0,
  },
  {
    name: "draft-comes-back-empty",
    bug: [{ file: "src/pages/OrdersPage.jsx", from: "openEditor(draft)", to: "openEditor()" }],
    faulty: { function: "OrdersPage", from: 15, to: 75 },
    path: "/orders",
    async show(page) {
      await button(page, "New order").click();
      await type(page.getByLabel("Reference"), "PO-8035");
      await choose(page, field(page, "Customer"), "The Daily Grind");
      await leaveDialog(page, "Close");
      await openReport(page, "Revenue");
      await follow(page, "Orders");
      await button(page, "Continue").click();
    },
    note: "I had already done this",
    pointAt: (page) => page.getByLabel("Reference"),
    isRight: async (page) => (await page.getByLabel("Reference").inputValue()) === "PO-8035",
  },
];
