// Zustand shows React less of its store in some versions than in others.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { launch, layOut } from "../stacks/launch";
import { STACKS } from "../stacks/stacks";
import { journalled } from "../support/journal";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const STORES = `import { create, createStore } from "zustand";
import { persist } from "zustand/middleware";
import { createWithEqualityFn } from "zustand/traditional";
const createSaved = (name: string, state: object) => create(persist(() => state, { name }));
export const useCart = create<any>()((set) => ({ mugs: 1, unshown: 10, add: () => set({ mugs: 2, unshown: 20 }) }));
export const useTheme = createSaved("theme", { shade: "light" });
export const filters = createWithEqualityFn(() => ({ page: 3 }));
export const makeDraft = () => createStore(() => ({ words: 5 }));
`;
const SHOP = `"use client";
import { useState } from "react";
import { useStore } from "zustand";
import { filters, makeDraft, useCart, useTheme } from "./shop";
export default function Shop() {
  const [draft] = useState(makeDraft);
  const shown = [useCart((cart) => cart.mugs), useTheme().shade, filters((all) => all.page), useStore(draft).words];
  function change() {
    useCart.getState().add();
    useTheme.setState({ shade: "dark" });
    filters.setState({ page: 4 });
    draft.setState({ words: 6 });
  }
  return <><button onClick={change}>Change</button><p id="shown">{shown.join()}</p></>;
}`;
const MAIN = `import { createRoot } from "react-dom/client";
import { Recorder } from "showtell/react";
import Shop from "./page";
createRoot(document.querySelector("#root")).render(<><Shop /><Recorder saveTo="zip" /></>);`;

for (const [zustand, name, tag = ""] of [
  ["zustand-4.5", "React 18, Vite"],
  ["zustand-5.0", "React 19, Vite"],
  ["zustand", "React 19, Vite"],
  ["zustand-5.0", "Next 16, Turbopack", " @matrix"],
  ["zustand-4.5", "Next 16, webpack", " @matrix"],
]) {
  test(`${zustand} in ${name}: each store has its name and its line${tag}`, async ({ page, widget }) => {
    test.setTimeout(180_000);
    const stack = STACKS[name];
    const folder = stack.folder ?? "src";
    // The shim is copied in too, so that it finds this project's React.
    const shim = "use-sync-external-store";
    const root = layOut({ ...stack, versions: { ...stack.versions, zustand, [shim]: shim } });
    rmSync(join(root, "app/(shop)"), { recursive: true, force: true });
    for (const [file, text] of Object.entries({ "shop.ts": STORES, "page.jsx": SHOP, "main.jsx": MAIN }))
      writeFileSync(join(root, folder, file), text);
    const server = await launch(root, stack, "dev, plugin");
    try {
      await page.goto(server.url, { waitUntil: "networkidle" });
      await widget.start(EVENTS_ONLY);
      await widget.point(page.locator("#shown"), "before");
      await page.keyboard.press("Escape");
      await page.getByRole("button", { name: "Change" }).click();
      await widget.point(page.locator("#shown"), "after");
      await journalled(page, '"state_changes"');
      const { report, of } = await widget.save();

      const changes = of("click")[0].state_changes;
      expect(
        changes.map(({ owner, path, source }) => `${owner}.${path} ${source?.file}:${source?.line}`),
      ).toEqual(
        ["useCart.mugs 5", "useCart.unshown 5", "useTheme.shade 6", "filters.page 7", "shop.words 8"].map(
          (line) => line.replace(" ", ` ${folder}/shop.ts:`),
        ),
      );
      expect(report).toContain(`store useCart (${folder}/shop.ts:5): \`mugs\` \`1\` → \`2\``);
      expect(report).not.toMatch(/store \d/);
    } finally {
      server.close();
    }
  });
}
