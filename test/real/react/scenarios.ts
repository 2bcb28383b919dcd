const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const link = (scope, name) => scope.getByRole("link", { name, exact: true });
const rows = (page) => page.locator("tbody tr");
const row = (page, text) => rows(page).filter({ hasText: text }).first();
const cell = (page, text, column) => row(page, text).locator("td").nth(column);
const toast = (page, text) => page.locator("[data-sonner-toast]", { hasText: text }).first();
const says = async (locator, text) => (await locator.allTextContents()).join("|") === text;
const type = (input, text) => input.pressSequentially(text, { delay: 40 });

async function write(input, text) {
  await input.click();
  await type(input, text);
}

async function overwrite(input, text) {
  await input.click({ clickCount: 3 });
  await type(input, text);
}

async function choose(page, select, option) {
  await select.click();
  await page.getByRole("option", { name: option, exact: true }).click();
}

const field = (page, name) => page.getByRole("combobox", { name, exact: true });

async function pickDay(page, day) {
  await page.getByRole("grid").getByText(String(day), { exact: true }).click();
}

async function openReport(page, name) {
  await button(page, "Reports").hover();
  await link(page, name).click();
  await page.getByRole("heading", { name }).waitFor();
}

async function enterCredentials(page) {
  await write(page.getByLabel("Email"), "ada@example.com");
  await write(page.getByLabel("Password", { exact: true }), "correct-horse-battery-9");
  await button(page, "Sign in").click();
  await rows(page).first().waitFor();
}

export async function signIn(page) {
  await page.goto("/login");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Password", { exact: true }).fill("correct-horse-battery-9");
  await button(page, "Sign in").click();
  await rows(page).first().waitFor();
}

export const healthy = {
  path: "/orders",
  async show(page) {
    const order = row(page, "Spring tasting");

    await button(page, "Next").click();
    await page.getByText("Page 2 of").waitFor();
    await button(page, "Previous").click();
    await page.getByText("Page 1 of").waitFor();
    await choose(page, page.getByRole("combobox"), "Paid");
    await row(page, "#1034").waitFor({ state: "detached" });
    await write(page.getByPlaceholder("Filter orders…"), "birch");
    await page.keyboard.press("Enter");
    await row(page, "#1033").waitFor({ state: "detached" });
    await button(page, "Reset").click();
    await row(page, "#1034").waitFor();

    await button(page, "New order").click();
    await write(page.getByLabel("Reference"), "Spring tasting");
    await choose(page, field(page, "Customer"), "Juniper Hotel");
    await choose(page, field(page, "Product"), "Cold Brew Keg");
    await page.getByLabel("Delivery date").click();
    await page.getByRole("button", { name: "Next Month" }).click();
    await pickDay(page, 15);
    await page.getByRole("checkbox", { name: "Express shipping" }).click();
    await button(page, "Create order").click();

    await button(order, "Edit").click();
    await overwrite(page.getByLabel("Quantity"), "3");
    await button(page, "Save changes").click();
    await order.getByText("$267.00").waitFor();
    await order.getByRole("checkbox").click();
    await button(page, "Mark as").click();
    await page.getByRole("menuitem", { name: "Paid" }).click();
    await order.getByText("Paid").waitFor();

    await button(order, "View").click();
    await page.getByRole("tab", { name: "Comments" }).click();
    await write(page.getByPlaceholder("Write a comment…"), "Bring a spare tap.");
    await button(page, "Add comment").click();
    await page.locator(".comments").getByText("Bring a spare tap.").waitFor();
    await button(page.getByRole("dialog"), "Close").click();

    await openReport(page, "Revenue");
    await openReport(page, "Customers");
    await link(row(page, "Orchard Market"), "See orders").click();
    await row(page, "#1030").waitFor();
    await page.keyboard.press("Control+k");
    await type(page.getByPlaceholder("Type a page"), "1029");
    await page.getByRole("option", { name: "#1029" }).click();
    await page.getByRole("heading", { name: "Order #1029" }).waitFor();
    await page.keyboard.press("Escape");

    await button(page, "Ada Lovelace").click();
    await page.getByRole("menuitem", { name: "Settings" }).click();
    await choose(page, field(page, "Carrier"), "FedEx");
    await button(page, "Save settings").click();
    await toast(page, "Settings saved").waitFor();
    await page.getByRole("switch", { name: "Compact tables" }).click();
    await link(page, "Orders").click();

    await button(order, "Delete").click();
    await button(page, "Cancel").click();
    await button(order, "Delete").click();
    await button(page, "Delete order").click();
    await order.waitFor({ state: "detached" });
  },
};

async function closeDialog(page) {
  await button(page.getByRole("dialog"), "Close").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

// What the person goes on to do after the note. Each can be done again on the data that it leaves.

async function commentOn(page, number) {
  await button(row(page, number), "View").click();
  await page.getByRole("tab", { name: "Comments" }).click();
  await write(page.getByPlaceholder("Write a comment…"), "Call before delivery.");
  await button(page, "Add comment").click();
  await toast(page, "Comment added").waitFor();
  await page.locator(".comments").getByText("Call before delivery.").last().waitFor();
}

async function changeCarrier(page) {
  await link(page, "Settings").click();
  await choose(page, field(page, "Carrier"), "FedEx");
  await button(page, "Save settings").click();
  await toast(page, "Settings saved").waitFor();
}

async function markShipped(page) {
  await link(page, "Orders").click();
  await row(page, "#1033").getByRole("checkbox").click();
  await button(page, "Mark as").click();
  await page.getByRole("menuitem", { name: "Shipped" }).click();
  await toast(page, "marked as shipped").waitFor();
  await row(page, "#1033").getByText("Shipped").waitFor();
}

const paidBadge = (page) => row(page, "#1033").locator(".badge");
const orderCount = (page) => page.locator(".pager > span");

export const bugs = [
  {
    name: "stale-comments-cache",
    kind: "stale cache key",
    silent: true,
    bug: [
      {
        file: "src/hooks/comments.js",
        from: "keys.comments(comment.orderId)",
        to: "keys.comments(comment.id)",
      },
    ],
    path: "/orders",
    async show(page) {
      await button(row(page, "#1032"), "View").click();
      await page.getByRole("tab", { name: "Comments" }).click();
      await write(page.getByPlaceholder("Write a comment…"), "Invoice sent today.");
      await button(page, "Add comment").click();
      await toast(page, "Comment added").waitFor();
    },
    note: "something is missing here",
    pointAt: (page) => page.locator(".comments li").last(),
    isRight: (page) => page.locator(".comments").getByText("Invoice sent today.").isVisible(),
    expect: [{ in: "list", has: "Invoice sent today." }],
    later: (page) => closeDialog(page).then(() => changeCarrier(page)),
  },
  {
    name: "selection-forgets-rows",
    kind: "stale closure",
    silent: true,
    bug: [{ file: "src/hooks/useSelection.js", from: "[ids],", to: "[]," }],
    path: "/orders",
    async show(page) {
      for (const number of ["#1034", "#1032", "#1029"]) await row(page, number).getByRole("checkbox").click();
    },
    note: "that's not what I did",
    pointAt: (page) => page.locator(".selection-count"),
    isRight: (page) => says(page.locator(".selection-count"), "3 selected"),
    expect: [{ text: "3 selected" }],
    later: (page) => commentOn(page, "#1033"),
  },
  {
    name: "store-name-payload",
    kind: "wrong payload field",
    silent: false,
    bug: [{ file: "src/api/settings.js", from: "storeName: values.name", to: "name: values.name" }],
    path: "/settings",
    async show(page) {
      await overwrite(page.getByLabel("Store name"), "Fernwood Coffee");
      await page.getByRole("switch", { name: "daily digest" }).click();
      await button(page, "Save settings").click();
      await page.locator("[data-sonner-toast]").waitFor();
    },
    note: "this doesn't work",
    isRight: (page) => says(page.locator(".brand"), "Fernwood Coffee"),
    expect: [{ request: "PUT /api/settings", body: { storeName: "Fernwood Coffee" } }],
    later: markShipped,
  },
  {
    name: "money-drops-zeros",
    kind: "formatter",
    silent: true,
    bug: [
      {
        file: "src/lib/format.js",
        from: "minimumFractionDigits: 2, maximumFractionDigits: 2",
        to: "maximumFractionDigits: 2",
      },
    ],
    path: "/login",
    signedOut: true,
    async show(page) {
      await enterCredentials(page);
      await openReport(page, "Revenue");
    },
    note: "this looks odd",
    pointAt: (page) => cell(page, "House Blend", 1),
    isRight: (page) => says(cell(page, "House Blend", 1), "$24.50"),
    expect: [{ text: "$24.50" }],
    later: changeCarrier,
  },
  {
    name: "search-answers-out-of-order",
    kind: "race",
    silent: true,
    bug: [
      {
        file: "src/hooks/useOrderSearch.js",
        from: "if (isLatest) setHits(result.hits);",
        to: "setHits(result.hits);",
      },
    ],
    path: "/reports/customers",
    async show(page) {
      await link(page, "Orders").click();
      await row(page, "#1034").waitFor();
      await page.keyboard.press("Control+k");
      const answers = ["o", "orch"].map((term) =>
        page.waitForResponse((each) => each.url().endsWith(`/search?q=${term}`)),
      );
      await Promise.all([...answers, type(page.getByPlaceholder("Type a page"), "orch")]);
    },
    note: "these don't seem right",
    async isRight(page) {
      const results = await page.locator("[cmdk-item]").allTextContents();
      return results.length === 4 && results.every((text) => text.includes("Orchard Market"));
    },
    expect: [{ selector: "[cmdk-item]", count: 4 }],
    later: (page) => closeDialog(page).then(() => commentOn(page, "#1033")),
  },
  {
    name: "editor-stays-open",
    kind: "dialog that will not close",
    silent: true,
    bug: [{ file: "src/hooks/orders.js", from: "state.finishEditing", to: "state.closeDrawer" }],
    path: "/orders",
    async show(page) {
      await button(page, "New order").click();
      await choose(page, field(page, "Customer"), "Maple Street Bakery");
      await choose(page, field(page, "Product"), "House Blend, 1 kg");
      await page.getByLabel("Delivery date").click();
      await pickDay(page, 18);
      await button(page, "Create order").click();
      await toast(page, "created").waitFor();
      // Only the bug leaves a dialog to close, and closing it by hand keeps the saved order as a draft.
      await button(page.getByRole("dialog"), "Close").click();
    },
    note: "that was weird",
    isRight: async (page) => (await page.locator(".modal, .banner").count()) === 0,
    expect: [{ lacks: "unsaved draft" }],
    later: changeCarrier,
  },
  {
    name: "badges-lose-their-colour",
    kind: "shared CSS rule",
    silent: true,
    bug: [{ file: "src/styles/base.css", from: ".muted {", to: ".muted,\n.table td span {" }],
    path: "/reports/customers",
    async show(page) {
      await link(page, "Orders").click();
      await row(page, "#1034").waitFor();
      await choose(page, page.getByRole("combobox"), "Paid");
      await row(page, "#1034").waitFor({ state: "detached" });
    },
    note: "ugh, look at this",
    pointAt: paidBadge,
    isRight: async (page) =>
      (await paidBadge(page).evaluate((badge) => getComputedStyle(badge).color)) === "rgb(255, 255, 255)",
    expect: [{ style: { color: "rgb(255, 255, 255)" } }],
    later: (page) => commentOn(page, "#1033"),
  },
  {
    name: "second-page-repeats-a-row",
    kind: "wrong offset",
    silent: true,
    bug: [{ file: "server/orders.js", from: "(page - 1) * PAGE_SIZE", to: "(page - 1) * (PAGE_SIZE - 1)" }],
    path: "/reports/revenue",
    async show(page) {
      await link(page, "Orders").click();
      await button(page, "Next").click();
      await page.getByText("Page 2 of").waitFor();
    },
    note: "hm, this can't be right",
    pointAt: (page) => rows(page).first().locator("strong"),
    isRight: (page) => says(rows(page).first().locator("strong"), "#1024"),
    expect: [{ in: "table", order: ["#1024", "#1015"] }],
    later: (page) => commentOn(page, "#1020"),
  },
  {
    name: "deleted-orders-still-counted",
    kind: "wrong filter",
    silent: true,
    bug: [{ file: "server/orders.js", from: "total: visible.length", to: "total: matching.length" }],
    path: "/orders",
    async show(page) {
      await button(row(page, "#1027"), "Delete").click();
      await button(page, "Delete order").click();
      await row(page, "#1027").waitFor({ state: "detached" });
    },
    note: "this seems off",
    pointAt: orderCount,
    isRight: (page) => says(orderCount(page), "33 orders"),
    expect: [{ text: "33 orders" }],
    later: (page) => commentOn(page, "#1033"),
  },
  {
    name: "delivery-a-day-early",
    kind: "time zone",
    silent: true,
    bug: [{ file: "src/lib/days.js", from: "new Date(`${day}T00:00:00`)", to: "new Date(day)" }],
    path: "/orders",
    async show(page) {
      await button(row(page, "#1032"), "Edit").click();
      await page.getByLabel("Delivery date").click();
      await pickDay(page, 20);
      await button(page, "Save changes").click();
      await toast(page, "updated").waitFor();
    },
    note: "this looks wrong",
    pointAt: (page) => cell(page, "#1032", 6),
    isRight: (page) => says(cell(page, "#1032", 6), "Mar 20, 2025"),
    expect: [{ text: "Mar 20, 2025" }],
    later: (page) => commentOn(page, "#1033"),
  },
];
