// Bugs for tuning how the report ranks functions.
import { button, follow, link, retype, row, type } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const reminder = (page) => dialog(page).getByRole("checkbox");

export const tuningBugs = [
  {
    name: "reminder-cannot-be-turned-off",
    bug: [
      {
        file: "src/routes/(app)/invoices/+page.server.js",
        from: 'fields.remind === "true"',
        to: "Boolean(fields.remind)",
      },
    ],
    faulty: { function: "save", from: 24, to: 27 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      await button(row(page, "INV-1029"), "Edit").click();
      await retype(dialog(page).getByLabel("Amount"), "1800");
      await reminder(page).click();
      await button(dialog(page), "Save").click();
      await dialog(page).waitFor({ state: "hidden" });
      await row(page, "INV-1029").getByText("$1,800.00").waitFor();
      await button(row(page, "INV-1029"), "Edit").click();
      await reminder(page).waitFor();
    },
    note: "this keeps coming back",
    pointAt: reminder,
    isRight: async (page) => !(await reminder(page).isChecked()),
  },
  {
    name: "second-page-runs-to-the-end",
    bug: [{ file: "server/routes.js", from: "Number(offset) + Number(limit)", to: "offset + limit" }],
    faulty: { function: "GET /invoices", from: 65, to: 75 },
    path: "/customers",
    async show(page) {
      await page.getByLabel("Balance").click();
      await follow(page, "Invoices");
      await row(page, "INV-1031").getByRole("checkbox").click();
      await link(page.locator(".pager"), "2").click();
      await row(page, "INV-1024").waitFor();
    },
    note: "why is this so long now",
    pointAt: (page) => row(page, "INV-1017"),
    isRight: async (page) => (await row(page, "INV-").count()) === 10,
  },
  {
    name: "save-is-silent-without-a-date",
    bug: [
      { file: "src/lib/invoices.js", from: 'draft.dueOn?.toString() ?? ""', to: "draft.dueOn.toString()" },
    ],
    faulty: { function: "toFields", from: 18, to: 28 },
    path: "/customers",
    async show(page) {
      await row(page, "Copperline Studio").getByRole("link").click();
      await button(page, "New invoice").click();
      await type(dialog(page).getByLabel("Work"), "Logo refresh");
      await dialog(page).getByLabel("Customer").click();
      await page.locator("[data-select-content]").getByRole("option", { name: "Copperline Studio" }).click();
      await type(dialog(page).getByLabel("Amount"), "640");
      await button(dialog(page), "Save").click();
    },
    note: "nothing happens",
    pointAt: (page) => button(dialog(page), "Save"),
    isRight: async (page) => (await page.getByText("Choose a due date.").count()) > 0,
  },
];
