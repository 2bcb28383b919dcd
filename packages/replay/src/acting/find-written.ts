import type { Written } from "@showtell/analysis/replay";
import type { Frame, Locator, Page } from "playwright-core";
import type { Handle } from "./locate";

const CONTROL_ROLES =
  "button link textbox searchbox combobox listbox checkbox radio switch slider spinbutton tab menuitem menuitemcheckbox menuitemradio option treeitem heading img".split(
    " ",
  );
/** Tried later, since a cell or row has the name of the control in it. The remaining roles are named only by a label. */
const OTHER_ROLES = "cell gridcell columnheader rowheader row tooltip group table figure dialog".split(" ");

/** The one element that a written step means, or why there is none. */
export async function findWritten(page: Page, written: Written): Promise<Handle | string> {
  let most = 0;
  // A styled switch or checkbox hides its input, and is pressed on what is around it.
  const styled = matchesOf(page, written).map((locator) =>
    locator.locator('xpath=self::input[@type="checkbox" or @type="radio"]/..').filter({ visible: true }),
  );
  for (const locator of [...locatorsOf(page, written), ...styled]) {
    const count = await locator.count();
    if (count === 1) return (await locator.elementHandle()) as Handle;
    most = Math.max(most, count);
  }
  return most ? `${most} elements match` : "no selector matches anything visible";
}

/** What each selector matches that can be seen. */
export function locatorsOf(page: Page, written: Written): Locator[] {
  return matchesOf(page, written).map((locator) => locator.filter({ visible: true }));
}

/** What each selector matches, best first. */
export function matchesOf(page: Page, { selectors, frame: path }: Written): Locator[] {
  const frame = path.reduce<Frame | undefined>(
    (outer, index) => outer?.childFrames()[index],
    page.mainFrame(),
  );
  if (!frame) return [];
  return selectors.flatMap(([first, ...rest]) =>
    rest.reduce((scopes, part) => scopes.flatMap((scope) => narrow(scope, part)), narrow(frame, first!)),
  );
}

function narrow(scope: Frame | Locator, selector: string): Locator[] {
  const [, engine, rest = selector] = /^(aria|text|xpath|pierce)\/(.*)$/s.exec(selector) ?? [];
  if (engine === "text") return [scope.getByText(rest)];
  if (engine !== "aria") return [scope.locator(engine === "xpath" ? `xpath=${rest}` : `css=${rest}`)];
  const [, name, role] = /^(.*?)(?:\[role=["']?([\w-]+)["']?\])?$/s.exec(rest)!;
  const byRole = (one: string): Locator =>
    scope.getByRole(one as "button", name ? { name, exact: true } : {});
  // Chrome's Recorder says `image` where Playwright says `img`.
  if (role) return [byRole(role === "image" ? "img" : role)];
  const either = (any: Locator, other: Locator): Locator => any.or(other);
  return [
    CONTROL_ROLES.map(byRole).reduce(either, scope.getByLabel(name!, { exact: true })),
    OTHER_ROLES.map(byRole).reduce(either),
  ];
}
