import { cancelPicker, NO_MEDIA, widgetOn } from "../support/widget";

/** Where the person sits. The replay runs on a machine with other settings. */
const PERSON = {
  viewport: { width: 1280, height: 800 },
  timezoneId: "America/Los_Angeles",
  locale: "en-US",
};
/** How long the person looks at the page before remarking on it. */
const LOOK_MS = 1200;

/**
 * Records a scenario through the widget, as a person would, and returns the saved session. With `looksBack`, Record is
 * pressed only after the bug has struck.
 */
export async function record(browser, server, { signIn }, scenario, { looksBack = false } = {}) {
  const context = await browser.newContext({ ...PERSON, ...scenario.person, baseURL: server.url });
  try {
    await cancelPicker(context);
    const page = await context.newPage();
    const widget = widgetOn(page);
    if (!scenario.signedOut) await signIn(page);
    await page.goto(scenario.path, { waitUntil: "networkidle" });
    if (looksBack) await widget.lookBackFromNextLoad();
    if (looksBack) await page.reload({ waitUntil: "networkidle" });
    await scenario.before?.(page);
    const restoreData = server.backUp();
    if (!looksBack) await widget.start(NO_MEDIA);
    await scenario.show(page);
    await page.waitForTimeout(LOOK_MS);
    if (looksBack) await widget.start(NO_MEDIA);
    const wasRight = await scenario.isRight?.(page);
    if (scenario.pointAt) await widget.point(scenario.pointAt(page), scenario.note, scenario.pointPosition);
    else if (scenario.note) await widget.note(scenario.note);
    if (scenario.later) {
      if (scenario.pointAt) await widget.button("Point").click();
      await scenario.later(page);
      await page.waitForTimeout(LOOK_MS / 2);
    }
    const session = await (server.plugin ? widget.saveTo(server.root) : widget.save());
    return { ...session, wasRight, restoreData };
  } finally {
    await context.close();
  }
}
