import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { intentsOf } from "@showtell/analysis/remarks/intents";
import type { NumberedRemark } from "@showtell/analysis/repro/plan";
import { hasUsableSnapshot, subjectsOf } from "@showtell/analysis/repro/subjects";
import type { Target } from "@showtell/analysis/repro/target";
import type { Assignment } from "@showtell/analysis/verify/assignments";
import { sceneOf, type Scene } from "@showtell/analysis/verify/judge";
import type { Sighting } from "@showtell/analysis/verify/page-changes";
import type { Crops } from "@showtell/analysis/verify/replay";
import type { Box, ElementInfo, Region, Remark, Session } from "@showtell/format";
import { readPicture, type SavedSession } from "@showtell/library";
import type { Page } from "playwright-core";
import { injectedIn } from "./browser";
import { findRecorded, type Handle } from "./locate";
import { maskedScreenshot } from "./runner";
import { locatorsOf } from "./written";

const HOVER_MS = 1000;
const MAX_MATCHES = 500;
const CROP_MARGIN = 16;
const MIN_CROP = { width: 480, height: 160 };

/** Puts the pointer where the person's was: on the element, or else on our widget, and so off the page. */
export async function placePointer(page: Page, remark: Remark, session: Session): Promise<void> {
  const hovered = remark.snapshot?.subjects.findIndex((subject) => subject.hovered) ?? -1;
  const target = subjectsOf(remark, session).find(
    ({ key }) => key === remark.snapshot?.subjects[hovered]?.selector,
  );
  if (target) await hover(await find(page, target));
  else if (remark.via === "typed" || remark.bound_by === "pointing") await page.mouse.move(-1, -1);
}

/** Looks at what a remark is about, and takes its pictures. */
export async function lookAt(
  page: Page,
  { remark, number }: NumberedRemark,
  saved: SavedSession,
  folder: string,
): Promise<Sighting & { crops: Crops }> {
  const seen = await survey(page, remark, saved.session);
  const recorded = hasUsableSnapshot(remark) ? remark.snapshot!.subjects[0]?.regions : undefined;
  const isOnPage = remark.bound_by === "action" && remark.elements[0]?.pressable;
  const boxIn = (regions: Pick<Region, "box">[] = []): Box | undefined =>
    isOnPage ? undefined : unionOf(regions);
  const { viewport } = saved.session.info;
  const [then, now] = [recorded ?? remark.elements, seen.snapshot.subjects[0]?.regions ?? seen.strays];
  const crops = {
    before: await cropRecorded(saved, remark, boxIn(then), join(folder, `remark-${number}-before`)),
    after: await cropPage(
      page,
      boxIn(recorded ? now : now.slice(0, 1)),
      viewport,
      join(folder, `remark-${number}-after.png`),
    ),
  };

  // A style is judged in the state in which it was recorded, and an element that was clicked was under the pointer.
  const isAboutStyle = intentsOf(remark).some(
    ({ attribute, direction, action }) => attribute ?? direction ?? action === "keep",
  );
  const wasHovered =
    remark.bound_by !== "pointing" && (isAboutStyle || !recorded || Boolean(remark.elements[0]?.contrast));
  const elements: (ElementInfo | undefined)[] = [];
  for (const target of subjectsOf(remark, saved.session)) {
    const handle = await find(page, target);
    if (wasHovered) await hover(handle);
    const injected = handle && (await injectedIn((await handle.ownerFrame()) ?? page));
    elements.push(await injected?.evaluate((inPage, element) => inPage.describe(element), handle));
  }
  return { ...seen, elements, crops };
}

/** The page as an expectation asks about it. Its requests are added once the replay's session is there. */
export async function sceneFor(
  page: Page,
  { expectation, remark: number }: Assignment,
  session: Session,
): Promise<Scene> {
  const remark = session.remarks[(number ?? 0) - 1];
  const { snapshot, strays } = await survey(page, remark, session);
  const { selector, style } = expectation;
  const [locator] = selector ? locatorsOf(page, { selectors: [[selector]], frame: [] }) : [];
  const matching = locator && ((await locator.elementHandles()).slice(0, MAX_MATCHES) as Handle[]);
  const matches =
    matching && (await (await injectedIn(page)).evaluate((inPage, all) => inPage.read(all), matching));
  const [target] = subjectsOf(remark, session);
  const styled = style && (matching ? matching[0] : target && (await find(page, target)));
  return { ...sceneOf(snapshot, strays), matches, styles: await styled?.evaluate(stylesBeside, style!) };
}

/** Runs in the page. The wanted value is computed too, so that `red` equals `rgb(255, 0, 0)`. */
function stylesBeside(element: HTMLElement, wanted: Record<string, string>): NonNullable<Scene["styles"]> {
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

async function survey(
  page: Page,
  remark: Remark | undefined,
  session: Session,
): Promise<Omit<Sighting, "elements">> {
  const regions = (remark?.snapshot?.subjects[0]?.regions ?? []).map(({ kind, selector }) => ({
    kind,
    selector,
  }));
  const asked = { targets: subjectsOf(remark, session), regions };
  return (await injectedIn(page)).evaluate(
    (injected, { targets, regions }) => injected.look(targets, regions),
    asked,
  );
}

async function find(page: Page, target: Target): Promise<Handle | undefined> {
  const found = await findRecorded(page, target, "look");
  return typeof found === "string" ? undefined : found;
}

async function hover(handle: Handle | undefined): Promise<void> {
  await handle?.hover({ force: true, timeout: HOVER_MS }).catch(() => {});
}

/** Around all of them, and large enough to say where on the page that is. */
function unionOf(regions: Pick<Region, "box">[]): Box | undefined {
  if (!regions.length) return undefined;
  const span = (start: "x" | "y", size: "width" | "height"): [number, number] => {
    const from = Math.min(...regions.map(({ box }) => box[start]));
    const to = Math.max(...regions.map(({ box }) => box[start] + box[size]));
    const margin = Math.max(CROP_MARGIN, (MIN_CROP[size] - (to - from)) / 2);
    return [from - margin, to - from + 2 * margin];
  };
  const [[x, width], [y, height]] = [span("x", "width"), span("y", "height")];
  return { x, y, width, height };
}

async function cropRecorded(
  saved: SavedSession,
  { screenshots }: Remark,
  box: Box | undefined,
  stem: string,
): Promise<string | undefined> {
  const name = [screenshots?.page, screenshots?.element].find((one) => one && saved.files.has(one));
  const part = name === screenshots?.page && box ? { box, viewport: saved.session.info.viewport } : undefined;
  // A picture that cannot be read takes nothing from the verdict.
  const picture = name && (await readPicture(saved, name, part).catch(() => undefined));
  if (!picture) return undefined;
  const path = stem + (picture.mimeType === "image/png" ? ".png" : ".jpg");
  await writeFile(path, picture.data);
  return path;
}

function cropPage(
  page: Page,
  box: Box | undefined,
  viewport: Pick<Box, "width" | "height">,
  path: string,
): Promise<string | undefined> {
  const [x, y] = [Math.max(0, box?.x ?? 0), Math.max(0, box?.y ?? 0)];
  const width = box && Math.min(box.x + box.width, viewport.width) - x;
  const height = box && Math.min(box.y + box.height, viewport.height) - y;
  const clip = width && height && width > 0 && height > 0 ? { x, y, width, height } : undefined;
  return maskedScreenshot(page, path, clip);
}
