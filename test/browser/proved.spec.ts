import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { showtell } from "../support/cli";
import { connectMcp } from "../support/mcp";
import { project } from "../support/project";
import { expect, test } from "../support/test";
import { startViewer } from "../support/viewer";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const total = (price) => `export const total = (count) => count * ${price};`;
const APP = {
  "vite.config.js": `import showtell from "showtell/vite"; export default { plugins: [showtell({ replay: false })] };`,
  "index.html": `<!doctype html><html lang="en"><title>Cart</title><main><button id="add">Add two</button><p id="sum">$0</p></main>
    <script type="module" src="/main.js"></script></html>`,
  "main.js": `import { mountRecorder } from "showtell/vanilla"; import { total } from "./total.js";
    mountRecorder();
    add.onclick = () => (sum.textContent = "$" + total(2));`,
  "total.js": total(4),
};

test("the person sees a fix as proved only while the verdict is fixed and the code is the same", async ({
  page,
  context,
  widget,
}, testInfo) => {
  test.setTimeout(300_000);
  const { root, write } = project(APP);
  const [server, agent, viewer] = await Promise.all([
    serveDev(root),
    connectMcp(join(root, ".showtell")),
    startViewer(root),
  ]);
  const card = widget.root.getByRole("dialog", { name: "Fixed" });
  const proof = card.getByRole("note");
  const shoot = (name, of = page) => of.screenshot({ path: testInfo.outputPath(`${name}.png`) });
  try {
    await page.goto(server.url);
    await widget.start(EVENTS_ONLY);
    await page.getByRole("button", { name: "Add two" }).click();
    await widget.point(page.locator("#sum"), "this should be $18");
    await widget.button("Stop and save").click();
    await expect(widget.root.getByRole("dialog", { name: "Saved to your project" })).toBeVisible();

    await agent.call("resolve_session", { status: "fixed", reply: "The total now uses the unit price." });
    await expect(proof).toHaveText("Not proved: it was never verified.");
    expect((await agent.call("verify_session")).text).toMatch(/^# Not fixed\nThe bug reproduced/);
    await expect(proof).toHaveText("Not proved: the last verdict was “not fixed”.");
    await shoot("not-proved", card);

    write("total.js", total(9));
    expect((await agent.call("verify_session", { expect: ["text=$18"] })).text).toMatch(/^# Fixed/);
    const kept = await showtell(["export", "--format", "playwright", "--out", "total.spec.ts"], {
      cwd: root,
    });
    expect(kept.code, kept.stderr).toBe(0);
    await widget.root
      .getByRole("dialog", { name: "Is this right?" })
      .getByLabel("Close", { exact: true })
      .click();
    await expect(proof).toHaveText(/^Proved/);
    await shoot("proved", card);
    const { violations } = await new AxeBuilder({ page })
      .include("showtell-widget")
      .setLegacyMode()
      .analyze();
    expect(violations).toEqual([]);
    const list = await context.newPage();
    await list.goto(viewer.url);
    await expect(list.getByRole("listitem")).toContainText(/Fixed\s*Proved/);
    await shoot("gallery", list);

    // The page does not load this file, so the card has to change with no reload.
    write("server.js", "");
    await expect(proof).toHaveText("Not proved: the code has changed since it was verified.");
    await list.getByRole("listitem").click();
    await expect(list.getByRole("main")).toContainText("Not proved: the code has changed");
    await shoot("session", list);
  } finally {
    await Promise.all([server.close(), agent.close(), viewer.close()]);
  }
});
