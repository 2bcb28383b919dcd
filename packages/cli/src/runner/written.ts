import type { Written } from "@showtell/analysis/verify/recorder-steps";
import type { Frame, Locator, Page } from "playwright-core";
import type { Handle } from "./locate";

/** The one element that a written step means, or why there is none. */
export async function findWritten(page: Page, written: Written): Promise<Handle | string> {
  let most = 0;
  for (const locator of locatorsOf(page, written)) {
    const count = await locator.count();
    if (count === 1) return (await locator.elementHandle()) as Handle;
    most = Math.max(most, count);
  }
  return most ? `${most} elements match` : "no selector matches anything visible";
}

export function locatorsOf(page: Page, { selectors, frame: path }: Written): Locator[] {
  const frame = path.reduce<Frame | undefined>(
    (outer, index) => outer?.childFrames()[index],
    page.mainFrame(),
  );
  if (!frame) return [];
  return selectors.map((parts) => parts.reduce(narrow, frame.locator(":root")).filter({ visible: true }));
}

function narrow(scope: Locator, selector: string): Locator {
  const [, engine, rest = selector] = /^(aria|text|xpath|pierce)\/(.*)$/s.exec(selector) ?? [];
  if (engine === "text") return scope.getByText(rest);
  if (engine !== "aria") return scope.locator(engine === "xpath" ? `xpath=${rest}` : `css=${rest}`);
  const [, name, role] = /^(.*?)(?:\[role="(\w+)"\])?$/s.exec(rest)!;
  const byRole = (one: string): Locator =>
    scope.getByRole(one as "button", name ? { name, exact: true } : {});
  if (role) return byRole(role);
  return [
    "button",
    "link",
    "textbox",
    "combobox",
    "checkbox",
    "radio",
    "tab",
    "menuitem",
    "option",
    "heading",
    "img",
  ].reduce((any, one) => any.or(byRole(one)), scope.getByLabel(name!, { exact: true }));
}
