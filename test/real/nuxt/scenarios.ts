import { button, follow, heading, link, reads, row, type } from "../steps";

const hydrated = (page) => page.waitForFunction(() => window.useNuxtApp?.().isHydrating === false);

/** The app has no accounts. */
export async function signIn() {}

async function addItem(page, code, name) {
  await type(page.getByLabel("Code"), code);
  await type(page.getByLabel("Name", { exact: true }), name);
  await button(page, "Add item").click();
  await row(page, name).waitFor();
}

async function move(page, action, quantity, reason) {
  await type(page.getByLabel("Quantity"), quantity);
  await type(page.getByLabel("Reason"), reason);
  await button(page, action).click();
  await row(page, reason).waitFor();
}

export const bugs = [
  {
    name: "taking-out-adds-stock",
    kind: "wrong data written",
    silent: true,
    isOnServer: true,
    bug: [
      {
        file: "server/api/items/[sku]/movements.post.ts",
        from: "item.onHand += change;",
        to: "item.onHand += quantity;",
      },
    ],
    path: "/",
    before: hydrated,
    async show(page) {
      await follow(page, "Packing tape");
      await move(page, "Take out", "4", "Returns desk");
    },
    note: "that's not what is on the shelf",
    pointAt: (page) => page.locator(".on-hand"),
    isRight: (page) => reads(page.locator(".on-hand"), "20 on hand"),
    expect: [{ text: "20 on hand" }],
    later: (page) => follow(page, "Stockroom", "Items"),
  },
  {
    name: "new-item-will-not-open",
    kind: "throws on the server",
    silent: false,
    isOnServer: true,
    bug: [
      {
        file: "server/api/items/[sku]/index.get.ts",
        from: "lastDelivery?.change ?? null",
        to: "lastDelivery!.change",
      },
    ],
    path: "/",
    before: hydrated,
    async show(page) {
      await addItem(page, "LABEL", "Shipping labels");
      await link(page, "Shipping labels").click();
      await heading(page, "Items").waitFor({ state: "hidden" });
    },
    note: "I only just made this one",
    isRight: (page) => heading(page, "Shipping labels").isVisible(),
    expect: [{ has: "No deliveries yet" }],
  },
  {
    name: "reorder-count-stuck",
    kind: "lost reactivity",
    silent: true,
    bug: [
      {
        file: "app/pages/index.vue",
        from: "computed(() => items.value.filter(isLow).length)",
        to: "ref(items.value.filter(isLow).length)",
      },
    ],
    path: "/",
    before: hydrated,
    show: (page) => addItem(page, "BOX-L", "Large boxes"),
    note: "shouldn't this have gone up?",
    pointAt: (page) => page.locator(".summary"),
    isRight: (page) => reads(page.locator(".summary"), "2 of 4 items need reordering"),
    expect: [{ text: "2 of 4 items need reordering" }],
    async later(page) {
      await follow(page, "Bubble wrap");
      await move(page, "Receive", "12", "Weekly delivery");
    },
  },
];
