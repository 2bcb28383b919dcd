import { button, follow, reads, retype, row, type } from "../steps";

const price = (page, name) => row(page, name).locator(".money");
const hydrated = (page) => page.locator("showtell-widget").waitFor({ state: "attached" });

/** The app has no accounts. */
export async function signIn() {}

async function askForSeats(page, name, seats) {
  await follow(page, "Book seats");
  await type(page.getByLabel("Name", { exact: true }), name);
  await type(page.getByLabel("Seats"), seats);
  await button(page, "Book").click();
}

async function cancelBooking(page, name) {
  await button(row(page, name), "Cancel booking").click();
  await row(page, name).waitFor({ state: "hidden" });
}

const WORKSHOP = "src/routes/workshops/[slug]";

export const bugs = [
  {
    name: "group-pays-full-price",
    kind: "wrong data written",
    silent: true,
    isOnServer: true,
    bug: [{ file: "src/lib/server/workshops.js", from: "seats >= GROUP_SIZE", to: "seats > GROUP_SIZE" }],
    path: "/",
    before: hydrated,
    async show(page) {
      await follow(page, "Wheel pottery");
      await askForSeats(page, "Mary Somerville", "6");
      await page.getByText("Only 5 seats are left.").waitFor();
      await retype(page.getByLabel("Seats"), "4");
      await button(page, "Book").click();
      await page.locator(".takings").waitFor();
    },
    note: "wasn't there a discount?",
    pointAt: (page) => price(page, "Mary Somerville"),
    isRight: (page) => reads(price(page, "Mary Somerville"), "$162.00"),
    expect: [{ text: "$162.00" }],
    later: (page) => cancelBooking(page, "Grace Hopper"),
  },
  {
    name: "last-cancellation-crashes",
    kind: "throws on the server",
    silent: false,
    isOnServer: true,
    bug: [{ file: `${WORKSHOP}/+page.server.js`, from: ".at(-1)?.name", to: ".at(-1).name" }],
    path: "/",
    before: hydrated,
    async show(page) {
      await follow(page, "Linocut printing");
      await cancelBooking(page, "Edith Clarke");
    },
    note: "it broke when I cancelled",
    isRight: (page) => page.getByText("Nobody has booked yet").isVisible(),
    expect: [{ has: "Nobody has booked yet" }],
  },
  {
    name: "cancelled-seats-not-freed",
    kind: "lost reactivity",
    silent: true,
    bug: [{ file: `${WORKSHOP}/+page.svelte`, from: "taken = $derived(", to: "taken = $state(" }],
    path: "/workshops/pottery",
    before: hydrated,
    show: (page) => cancelBooking(page, "Alan Turing"),
    note: "this doesn't look right",
    pointAt: (page) => page.locator(".seats"),
    isRight: (page) => reads(page.locator(".seats"), "8 of 10 seats free"),
    expect: [{ text: "8 of 10 seats free" }],
    async later(page) {
      await askForSeats(page, "Mary Somerville", "2");
      await row(page, "Mary Somerville").waitFor();
    },
  },
];
