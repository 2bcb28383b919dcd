import {
  INJECTED_GLOBAL,
  viewOf,
  type Expectation,
  type Injected,
  type Look,
  type PageView,
  type RemarkView,
  type Survey,
  type Target,
} from "@showtell/analysis/replay";
import type { Page } from "playwright-core";
import { locatorsOf } from "../acting/find-written";
import { findRecorded, type Handle } from "../acting/locate";
import { callInPage, inPageOf } from "../tab/tab";

const HOVER_MS = 1000;
const MAX_MATCHES = 500;

/** Puts the pointer where the person's was: on the element, or else on our widget, and so off the page. */
export async function placePointer(page: Page, { pointer, targets }: Look): Promise<void> {
  if (pointer === "away") await page.mouse.move(-1, -1);
  else if (pointer !== undefined) await hover(await find(page, targets[pointer]));
}

export function survey(page: Page, { targets, regions }: Look): Promise<Survey & Pick<RemarkView, "places">> {
  return callInPage(page, "survey", { targets, regions });
}

/** Each of a remark's elements, as a remark would record it. */
export async function describeTargets(
  page: Page,
  { targets, wasHovered }: Look,
): Promise<RemarkView["elements"]> {
  const elements: RemarkView["elements"] = [];
  for (const target of targets) {
    const handle = await find(page, target);
    if (wasHovered) await hover(handle);
    const inPage = handle && (await inPageOf((await handle.ownerFrame()) ?? page));
    elements.push((await inPage?.evaluate((engine, element) => engine.describe(element), handle)) ?? null);
  }
  return elements;
}

/** The page as an expectation asks about it. */
export async function viewFor(
  page: Page,
  expectation: Expectation,
  look: Look,
  seen: Survey,
): Promise<PageView> {
  const { selector, style, state } = expectation;
  const [locator] = selector ? locatorsOf(page, { selectors: [[selector]], frame: [] }) : [];
  const matching = locator && ((await locator.elementHandles()).slice(0, MAX_MATCHES) as Handle[]);
  const styled = style && (matching ? matching[0] : await find(page, look.targets[0]));
  return {
    ...viewOf(seen),
    matches: matching && (await (await inPageOf(page)).evaluate((engine, all) => engine.read(all), matching)),
    styles: await styled?.evaluate(stylesBeside, style!),
    state: state && (await readState(page, state.path)),
  };
}

function readState(page: Page, path: string): Promise<unknown[] | undefined> {
  return page.evaluate(
    ([global, asked]) => (Reflect.get(globalThis, global) as Injected | undefined)?.readState(asked),
    [INJECTED_GLOBAL, path] as const,
  );
}

/** Runs in the page. The wanted value is computed too, so that `red` equals `rgb(255, 0, 0)`. */
function stylesBeside(element: HTMLElement, wanted: Record<string, string>): NonNullable<PageView["styles"]> {
  const probe = document.body.appendChild(document.createElement("i"));
  const styles = Object.entries(wanted).map(([property, value]) => {
    probe.style.cssText = `position:absolute;${property}:${value}!important`;
    const [actual, computed] = [element, probe].map((one) =>
      getComputedStyle(one).getPropertyValue(property),
    );
    return [property, { actual, wanted: CSS.supports(property, value) ? computed : value }];
  });
  probe.remove();
  return Object.fromEntries(styles);
}

async function find(page: Page, target?: Target): Promise<Handle | undefined> {
  const found = target && (await findRecorded(page, target, "look"));
  return typeof found === "object" ? found.element : undefined;
}

async function hover(handle: Handle | undefined): Promise<void> {
  await handle?.hover({ force: true, timeout: HOVER_MS }).catch(() => {});
}
