import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { openFolder } from "../support/saved";
import { NO_MEDIA, widgetOn } from "../support/widget";

/** Where the person sits. The replay runs on a machine with other settings. */
const PERSON = {
  viewport: { width: 1280, height: 800 },
  timezoneId: "America/Los_Angeles",
  locale: "en-US",
};
/** How long the person looks at the page before remarking on it. */
const LOOK_MS = 1200;
/** A session of hundreds of steps takes a minute or more to save. */
const SAVE_MS = 180_000;

/** Records a scenario through the widget, as a person would, and returns the session that the dev server saved. */
export async function record(browser, server, { signIn }, scenario) {
  const context = await browser.newContext({ ...PERSON, ...scenario.person, baseURL: server.url });
  try {
    const page = await context.newPage();
    const widget = widgetOn(page);
    if (!scenario.signedOut) await signIn(page);
    await page.goto(scenario.path, { waitUntil: "networkidle" });
    await scenario.before?.(page);
    const restoreData = server.backUp();
    await widget.start(NO_MEDIA);
    await scenario.show(page);
    await page.waitForTimeout(LOOK_MS);
    const wasRight = await scenario.isRight?.(page);
    if (scenario.pointAt) await widget.point(scenario.pointAt(page), scenario.note, scenario.pointPosition);
    else if (scenario.note) await widget.note(scenario.note);
    if (scenario.later) {
      if (scenario.pointAt) await widget.button("Point").click();
      await scenario.later(page);
      await page.waitForTimeout(LOOK_MS / 2);
    }

    await widget.button("Stop and save").click();
    await widget.button("Copy prompt for agent").waitFor({ timeout: SAVE_MS });
    const library = join(server.root, ".showtell");
    const folders = readdirSync(library).filter((name) => name.startsWith("showtell-"));
    const savedAt = (name) => statSync(join(library, name)).mtimeMs;
    const newest = folders.sort((a, b) => savedAt(a) - savedAt(b)).at(-1);
    return { ...openFolder(join(library, newest)), wasRight, restoreData };
  } finally {
    await context.close();
  }
}
