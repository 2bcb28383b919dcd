import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { resolveSession } from "showtell/session";
import { casesOf } from "../stacks/cases";
import { launch, layOut } from "../stacks/launch";
import { STACKS } from "../stacks/stacks";
import { quickLaunchOptions } from "../support/browsers";
import { journalled } from "../support/journal";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { EVENTS_ONLY } from "../support/widget";

test.use({ launchOptions: quickLaunchOptions() });
test.describe.configure({ mode: "parallel", timeout: 300_000 });

/** One of each framework, and one production build. The rest are left to `npm run test:all`. */
const ON_EVERY_RUN = /^React 19, Vite: (?:dev|production)$|(?:Vue 3, Vite|SvelteKit 2|Turbopack): dev$/;
const DOCUMENTED = readFileSync(join(ROOT, "docs/reference/source-lines.md"), "utf8").replace(/ +/g, " ");

const readIfThere = (path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined);

/** Renames the "Cold" elements of a file, and moves them down by three lines. */
function edit(path) {
  const comment = path.endsWith(".jsx") ? "/*\n  Edited.\n*/\n" : "<!--\n  Edited.\n-->\n";
  const text = readFileSync(path, "utf8");
  if (text.includes("Cold")) writeFileSync(path, comment + text.replaceAll("Cold", "Hot"));
}

function expectedOf(root, { path, text, needle = new RegExp(`>${text}<`) }) {
  const lines = readFileSync(join(root, path), "utf8").split("\n");
  const index = lines.findIndex((line) => needle.test(line));
  return { file: path, line: index + 1, column: lines[index].search(/<[a-z]/i) + 1 };
}

/** The middle of an element. Playwright's own locators take seconds on a list of 15,000 rows. */
async function pointOf(page, text) {
  const point = await page.waitForFunction((wanted) => {
    const element = [...document.querySelectorAll("button,li:last-child b")].find(
      ({ textContent }) => textContent === wanted,
    );
    element?.scrollIntoView({ block: "center" });
    const box = element?.getBoundingClientRect();
    return box && [box.x + box.width / 2, box.y + box.height / 2];
  }, text);
  return point.jsonValue();
}

for (const [name, stack] of Object.entries(STACKS)) {
  for (const mode of stack.modes ?? ["dev", "production"]) {
    const tag = ON_EVERY_RUN.test(`${name}: ${mode}`) ? [] : "@matrix";
    test(`${name}: ${mode}`, { tag }, async ({ page, widget }) => {
      const root = layOut(stack);
      const cases = casesOf(stack, mode);
      const isHot = mode !== "production" && stack.hot !== false;
      const edited = cases.filter(({ text }) => text.startsWith("Hot"));
      if (!isHot) for (const { path } of edited) edit(join(root, path));
      const server = await launch(root, stack, mode);
      try {
        if (stack.apps.includes("next") && mode === "production")
          expect((await fetch(`${server.url}api/showtell`, { method: "POST" })).status, "the hand-off").toBe(
            404,
          );
        const warnings = [];
        page.on("console", (message) => /warn|error/.test(message.type()) && warnings.push(message.text()));
        await page.goto(server.url, { timeout: 120_000 });
        await page.locator('[data-ready="true"]').waitFor({ timeout: 30_000 });
        // Clear of our bar, and of the badges that dev servers put in the corners.
        await page.addStyleTag({ content: "body { padding: 0 200px 200px }" });
        await widget.start(EVENTS_ONLY);
        if (isHot) {
          // So that whatever is remembered of the files as they were is put to the test.
          await page.mouse.click(...(await pointOf(page, "Cold child")));
          await journalled(page, '"confidence"');
          // The recorder takes a file that it has read as current for a second, in which no person edits it.
          await letTimePass(1000);
          // One file at a time, since Next can lose a client's update that comes together with a server's.
          for (const { path, text } of edited) {
            edit(join(root, path));
            await pointOf(page, text);
          }
        }
        for (const { text } of cases) await page.mouse.click(...(await pointOf(page, text)));
        const saved = await widget.downloadBy(() => page.keyboard.press("Alt+Shift+R"));
        const { events } = await resolveSession(saved, (path) =>
          readIfThere(join(root, ".showtell/sources", path)),
        );

        const clicks = events.filter(({ type }) => type === "click").slice(isHot ? 1 : 0);
        expect(clicks.map(({ element }) => element.text)).toEqual(cases.map(({ text }) => text));
        const tally = { exact: 0, owner: 0, heuristic: 0, enclosing: 0, file: 0 };
        for (const [index, one] of cases.entries()) {
          const { source, components } = clicks[index].element;
          if (process.env.SHOW) console.log(one.text, JSON.stringify(source), String(components));
          const isEnclosing = (mode === "production" || stack.hasChain === false) && one.enclosing;
          const isFileOnly = mode === "dev" && one.lineNeedsPlugin && source?.line === null;
          expect
            .soft(source, one.text)
            .toMatchObject(
              isFileOnly
                ? { file: one.path }
                : expectedOf(root, isEnclosing ? { ...one, needle: one.enclosing } : one),
            );
          expect
            .soft(source?.confidence === "owner", `${one.text} is a library's`)
            .toBe(Boolean(one.library ?? isFileOnly));
          const component = (mode !== "production" && !isEnclosing && one.library) || one.component;
          if (component) expect.soft(components?.at(-1), `${one.text}'s component`).toMatch(component);
          tally[isFileOnly ? "file" : isEnclosing ? "enclosing" : source?.confidence]++;
        }
        const thrown = events.find(({ message }) => message === "Error: planted");
        expect.soft(thrown.source).toMatchObject({ file: `${stack.folder ?? "src"}/demo/fail.js`, line: 3 });
        expect.soft(saved.text).not.toContain(ROOT);
        expect.soft(saved.of("gap"), "the page was updated in place").toEqual([]);
        expect
          .soft(warnings.filter((text) => !/planted|Unhandled error during execution/.test(text)))
          .toEqual([]);
        const row = [name, mode, cases.length, ...Object.values(tally)].join(" | ");
        if (process.env.SHOW) console.log(`| ${row} |`);
        expect(DOCUMENTED, "the matrix in the docs").toContain(`| ${row} |`);
      } finally {
        server.close();
      }
    });
  }
}
