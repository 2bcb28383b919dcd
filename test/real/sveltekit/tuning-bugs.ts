// Bugs for tuning how the report ranks functions.
import { button, follow, link, reads, retype, row } from "../steps";

const dialog = (page) => page.locator("[data-dialog-content]");
const created = (page) => dialog(page).locator("dd time");
const tick = (page, number) => row(page, number).getByRole("checkbox").click();

async function openPage(page, number) {
  await link(page.locator(".pager"), number).click();
  await page.locator(".pager [aria-current]", { hasText: number }).waitFor();
}

export const tuningBugs = [
  {
    name: "past-times-in-the-future",
    bug: [{ file: "src/lib/format.js", from: "-Math.floor(", to: "Math.floor(" }],
    faulty: { function: "timeAgo", from: 10, to: 14 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await tick(page, "INV-1033");
      await openPage(page, "2");
      await link(row(page, "INV-1022"), "View").click();
      await dialog(page).waitFor();
    },
    note: "that makes no sense",
    pointAt: created,
    isRight: async (page) => (await created(page).innerText()).endsWith(" ago"),
  },
  {
    name: "unticked-row-stays-selected",
    bug: [
      {
        file: "src/lib/selection.svelte.js",
        from: "if (!this.ids.delete(id))",
        to: "if (!this.ids.has(id))",
      },
    ],
    faulty: { function: "toggle", from: 6, to: 8 },
    path: "/",
    async show(page) {
      await follow(page, "Invoices");
      for (const number of ["INV-1033", "INV-1032", "INV-1031", "INV-1032"]) await tick(page, number);
      await button(row(page, "INV-1029"), "Mark paid").click();
      await row(page, "INV-1029").getByText("Paid", { exact: true }).waitFor();
    },
    note: "this doesn't add up",
    pointAt: (page) => page.locator("p.selected"),
    isRight: (page) => reads(page.locator("p.selected"), "2 selected, $4,645.50"),
  },
  {
    name: "refused-form-says-nothing",
    bug: [{ file: "src/lib/forms.js", from: 'result.type === "failure"', to: 'result.type === "invalid"' }],
    faulty: { function: "submit", from: 17, to: 31 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await button(row(page, "INV-1030"), "Edit").click();
      await retype(dialog(page).getByLabel("Work"), "Window display");
      await retype(dialog(page).getByLabel("Amount"), "1,250");
      await Promise.all([
        page.waitForResponse((response) => response.url().endsWith("?/save")),
        button(dialog(page), "Save").click(),
      ]);
      await button(dialog(page), "Cancel").click();
    },
    note: "nothing happened, no idea why",
    isRight: async (page) =>
      (await page.locator("[data-sonner-toast]", { hasText: "Enter an amount" }).count()) > 0,
  },
  {
    name: "shortcuts-fire-while-searching",
    bug: [
      {
        file: "src/routes/(app)/+layout.svelte",
        from: '"input, textarea,',
        to: '"input[type=text], textarea,',
      },
    ],
    faulty: { function: "onkeydown", from: 17, to: 22 },
    path: "/customers",
    async show(page) {
      await follow(page, "Invoices");
      await openPage(page, "2");
      await tick(page, "INV-1020");
      await page.getByPlaceholder("Search invoices").click();
      await page.keyboard.type("harbor", { delay: 60 });
    },
    note: "how did I end up here?",
    isRight: async (page) => new URL(page.url()).pathname === "/invoices",
  },
];
