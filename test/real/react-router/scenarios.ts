import { button, follow, heading, reads, row, type } from "../steps";

const time = (scope) => scope.locator("td.time");
const hydrated = (page) => page.locator("showtell-widget").waitFor({ state: "attached" });

/** The app has no accounts. */
export async function signIn() {}

async function logTime(page, task, duration) {
  await follow(page, "Log time");
  await type(page.getByLabel("Task"), task);
  await type(page.getByLabel("Duration"), duration);
  await button(page, "Save entry").click();
  await row(page, task).waitFor();
  await page.locator(".unbilled").waitFor();
}

const PROJECTS = "app/lib/projects.server.js";

export const bugs = [
  {
    name: "logged-time-shrinks",
    kind: "wrong data written",
    silent: true,
    isOnServer: true,
    bug: [{ file: PROJECTS, from: 'text.split(":")', to: "text.split(/[:.]/)" }],
    path: "/",
    before: hydrated,
    async show(page) {
      await follow(page, "Harbor website");
      await logTime(page, "Style guide", "2.5");
    },
    note: "I worked longer than that",
    pointAt: (page) => time(row(page, "Style guide")),
    isRight: (page) => reads(time(row(page, "Style guide")), "2h 30m"),
    expect: [{ text: "2h 30m" }],
    later: (page) => follow(page, "Timesheet", "Projects"),
  },
  {
    name: "deleting-only-entry-crashes",
    kind: "throws on the server",
    silent: false,
    isOnServer: true,
    bug: [{ file: PROJECTS, from: "sum + each, 0)", to: "sum + each)" }],
    path: "/",
    before: hydrated,
    async show(page) {
      await follow(page, "Museum kiosk");
      await button(row(page, "Site visit"), "Delete").click();
      await row(page, "Site visit").waitFor({ state: "hidden" });
    },
    note: "where did my project go?",
    isRight: (page) => heading(page, "Museum kiosk").isVisible(),
    expect: [{ has: "No time logged yet" }],
  },
  {
    name: "filtered-total-too-high",
    kind: "wrong list",
    silent: true,
    bug: [{ file: "app/components/entries.jsx", from: "shown.reduce(", to: "entries.reduce(" }],
    path: "/projects/1",
    before: hydrated,
    async show(page) {
      await logTime(page, "Call about hosting", "0:30");
      await type(page.getByPlaceholder("Filter tasks"), "call");
    },
    note: "this doesn't add up",
    pointAt: (page) => time(page.locator("tfoot")),
    isRight: (page) => reads(time(page.locator("tfoot")), "1h 15m"),
    expect: [{ text: "1h 15m" }],
    async later(page) {
      await button(row(page, "Client call"), "Delete").click();
      await row(page, "Client call").waitFor({ state: "hidden" });
    },
  },
];
