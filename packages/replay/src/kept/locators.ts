import type { LocatorPath } from "@showtell/analysis/kept";
import type { Target } from "@showtell/analysis/replay";
import type { Locator, Page } from "playwright-core";
import type { Handle } from "../acting/locate";

const ROW_ROLES = ["row", "listitem", "article"];

export function locatorOf(page: Page, path: LocatorPath): Locator {
  return path.reduce<Page | Locator>(
    (scope, [method, ...args]) => Reflect.apply(Reflect.get(scope, method), scope, args) as Locator,
    page,
  ) as Locator;
}

/** The one element that it matches, or why there is none. */
export async function findBy(locator: Locator): Promise<Handle | string> {
  const all = (await locator.elementHandles()) as Handle[];
  if (all.length === 1) return all[0]!;
  const visible = (await locator.filter({ visible: true }).elementHandles()) as Handle[];
  return visible.length === 1 ? visible[0]! : `${String(locator)} matches ${all.length} elements`;
}

/** The plainest locator that matches this element alone, by what a person sees. It has no class or position in it. */
export async function chooseLocator(
  page: Page,
  target: Target,
  element: Handle,
): Promise<LocatorPath | null> {
  const own = await waysTo(target, element);
  const rows = (target.row?.keys ?? []).flatMap((hasText) =>
    ROW_ROLES.map((role): LocatorPath => [
      ["getByRole", role],
      ["filter", { hasText }],
    ]),
  );
  const dialogs: LocatorPath[] = target.inDialog
    ? [[["getByRole", "dialog"]], [["getByRole", "alertdialog"]]]
    : [];
  // In a list, a name that is unique today would lose its row as soon as another row had it too.
  const isNamedForRow = target.row?.keys.some((key) => target.name?.includes(key));
  for (const scope of isNamedForRow ? [[], ...rows, ...dialogs] : [...rows, [], ...dialogs])
    for (const way of own) {
      const found = await findBy(locatorOf(page, [...scope, way]));
      const isIt =
        typeof found !== "string" &&
        (await found.evaluate((one, other) => one === other, element).catch(() => false));
      if (isIt) return [...scope, way];
    }
  return null;
}

async function waysTo({ alternatives, within }: Target, element: Handle): Promise<LocatorPath> {
  if (within.some(({ kind }) => kind === "frame")) return [];
  const placeholder = await element.getAttribute("placeholder");
  const exact = { exact: true };
  const ways = alternatives.flatMap(({ by, value, name }): LocatorPath => {
    if (by === "test_id") return name === "data-testid" ? [["getByTestId", value]] : [];
    if (by !== "role") return [[by === "label" ? "getByLabel" : "getByText", value, exact]];
    return [name ? ["getByRole", value, { name, ...exact }] : ["getByRole", value]];
  });
  return placeholder ? [...ways, ["getByPlaceholder", placeholder]] : ways;
}
