import { button, follow, heading, link, reads, row, type } from "../steps";

const money = (scope) => scope.locator("td.money");
const total = (page) => money(page.locator("tfoot"));
const form = (page, name) => page.getByRole("form", { name });

export async function signIn(page) {
  await page.goto("/login", { waitUntil: "networkidle" });
  await type(page.getByLabel("Email"), "ada@example.com");
  await type(page.getByLabel("Password"), "correct-horse-battery-9");
  await button(page, "Sign in").click();
  await heading(page, "My claims").waitFor();
}

async function comment(page, text) {
  await type(page.getByPlaceholder("Write a comment"), text);
  await button(page, "Add comment").click();
  await page.locator("main li", { hasText: text }).waitFor();
}

/** Next covers the page with an error that was thrown. */
async function closeOverlay(page) {
  const overlay = page.locator("[data-nextjs-dialog]");
  await overlay.waitFor({ timeout: 2000 }).catch(() => {});
  if (await overlay.isVisible()) await page.keyboard.press("Escape");
}

const CLAIMS = "app/(app)/claims";

export const bugs = [
  {
    name: "euros-claimed-as-dollars",
    kind: "wrong data written",
    silent: true,
    isOnServer: true,
    bug: [
      {
        file: `${CLAIMS}/actions.ts`,
        from: "currency, paid, cents });",
        to: "currency, paid, cents: paid });",
      },
    ],
    path: "/claims",
    async show(page) {
      await follow(page, "Berlin conference");
      const expense = form(page, "New expense");
      await type(expense.getByLabel("Description"), "Hotel Spree");
      await expense.getByLabel("Date").fill("2025-05-15");
      await expense.getByLabel("Category").selectOption("Lodging");
      await type(expense.getByLabel("Amount"), "240");
      await expense.getByLabel("Currency").selectOption("EUR");
      await type(expense.getByLabel("Receipt"), "R-2040");
      await button(page, "Add expense").click();
      await row(page, "Hotel Spree").waitFor();
    },
    note: "I paid this in euros, I should be getting more back",
    pointAt: (page) => money(row(page, "Hotel Spree")),
    isRight: (page) => reads(money(row(page, "Hotel Spree")), "$259.20"),
    expect: [{ text: "$259.20" }],
    async later(page) {
      await button(page, "Submit for approval").click();
      await row(page, "Berlin conference").getByText("submitted").waitFor();
    },
  },
  {
    name: "removing-last-expense-crashes",
    kind: "throws on the server",
    silent: false,
    isOnServer: true,
    bug: [
      {
        file: `${CLAIMS}/[id]/page.tsx`,
        from: "if (expenses.length === 0) return",
        to: "if (!expenses) return",
      },
    ],
    path: "/claims",
    async show(page) {
      await follow(page, "Home office");
      await button(row(page, "Desk lamp"), "Remove").click();
      await page.getByText(/^(?:No expenses yet|Something went wrong)$/).waitFor();
      await closeOverlay(page);
    },
    note: "all I did was remove the lamp",
    isRight: (page) => page.getByText("No expenses yet", { exact: true }).isVisible(),
    expect: [{ has: "No expenses yet" }],
  },
  {
    name: "total-doubles-after-reply",
    kind: "wrong query",
    silent: true,
    isOnServer: true,
    bug: [
      {
        file: "lib/claims.ts",
        from: "(select count(*) from comments m where m.claim_id = c.id)",
        to: "count(distinct m.id)",
      },
      {
        file: "lib/claims.ts",
        from: "  where ${condition}",
        to: "  left join comments m on m.claim_id = c.id\n  where ${condition}",
      },
    ],
    path: "/claims",
    async show(page) {
      await follow(page, "Denver client visit");
      await comment(page, "Two people from their purchasing team.");
      await follow(page, "My claims");
    },
    note: "this wasn't that much a minute ago",
    pointAt: (page) => money(row(page, "Denver client visit")),
    isRight: (page) => reads(money(row(page, "Denver client visit")), "$695.90"),
    expect: [{ text: "$695.90" }],
    async later(page) {
      await follow(page, "Home office");
      await button(page, "Delete claim").click();
      await heading(page, "My claims").waitFor();
    },
  },
  {
    name: "april-report-too-low",
    kind: "off by one",
    silent: true,
    isOnServer: true,
    bug: [
      { file: "app/api/spending/route.ts", from: "Date.UTC(year, month, 1)", to: "Date.UTC(year, month, 0)" },
    ],
    path: "/claims",
    async show(page) {
      await follow(page, "Reports", "Team spending");
      await total(page).waitFor();
      await page.getByLabel("Month").selectOption("2025-04");
      await row(page, "Lodging").waitFor();
    },
    note: "this seems low",
    pointAt: (page) => money(row(page, "Lodging")),
    isRight: (page) => reads(money(row(page, "Lodging")), "$938.00"),
    expect: [{ text: "$938.00" }],
  },
  {
    name: "mileage-comes-up-short",
    kind: "wrong parsing",
    silent: true,
    bug: [{ file: `${CLAIMS}/[id]/mileage-form.tsx`, from: "Number(miles)", to: "parseInt(miles)" }],
    path: "/claims",
    async show(page) {
      await follow(page, "New claim");
      await type(page.getByLabel("Title"), "Warehouse audit");
      await button(page, "Create claim").click();
      await heading(page, "Warehouse audit").waitFor();
      const drive = form(page, "New drive");
      await type(drive.getByLabel("Route"), "Office to warehouse");
      await drive.getByLabel("Date").fill("2025-05-20");
      await type(drive.getByLabel("Miles"), "18.5");
      await drive.getByLabel("Round trip").check();
    },
    note: "37 miles at 67 cents is more than this",
    pointAt: (page) => page.locator("main output"),
    isRight: (page) => reads(page.locator("main output"), "$24.79"),
    expect: [{ text: "$24.79" }],
    async later(page) {
      await button(page, "Add drive").click();
      await row(page, "Office to warehouse").waitFor();
    },
  },
  {
    name: "approved-claim-still-counted",
    kind: "stale state",
    silent: true,
    bug: [{ file: "app/(app)/approvals/queue.tsx", from: "      setSelected([]);\n", to: "" }],
    path: "/approvals",
    async show(page) {
      await page.getByLabel("Select Recruiting lunch").check();
      await button(page, "Approve").click();
      await row(page, "Recruiting lunch").waitFor({ state: "hidden" });
      await page.getByLabel("Select Lab supplies").check();
    },
    note: "huh?",
    pointAt: (page) => page.locator("p.selection"),
    isRight: (page) => reads(page.locator("p.selection"), "1 selected, $219.00"),
    // The repair also changes which claims the later step approves.
    expect: [{ text: "1 selected, $219.00" }, { request: "POST /approvals", body: { 0: [7] } }],
    async later(page) {
      await button(page, "Approve").click();
      await row(page, "Lab supplies").waitFor({ state: "hidden" });
      await link(page, "My claims").click();
      await heading(page, "My claims").waitFor();
    },
  },
];
