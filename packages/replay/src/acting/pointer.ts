import type { Point, RunnerAction, Timed } from "@showtell/analysis/replay";
import type { Page } from "playwright-core";
import { locate, type Actor, type Handle } from "./locate";

type Box = Point & { width: number; height: number };
type ActionOf<Kind> = Extract<RunnerAction, { kind: Kind }>;

const DRAG_STEPS = 8;
/** Each move takes a frame. */
const MAX_MOVES = 250;
const NUDGE = 2;

export async function click(element: Handle, action: ActionOf<"click">): Promise<void> {
  const { target, button, count, modifiers, at, part, caret } = action;
  // Clicks the middle, which survives a resize by a fix. On a canvas or in an editor the recorded point matters.
  const position =
    "selectors" in target || isSurface(target) || caret
      ? at
      : part
        ? undefined
        : await element.evaluate(besideMiddlePart, { ...target.box, ...at });
  // The person clicked a disabled control, so Playwright must not wait for it to be enabled.
  const force = "disabled" in target && target.disabled;
  const pressed = part ? await partOf(element, part.selector, part.required) : element;
  return pressed.click({ button, clickCount: count, modifiers: modifiers as "Alt"[], position, force });
}

/** Runs in the page. The pressed point, if the middle has a part that the press missed, and the size is as recorded. */
function besideMiddlePart(element: Element, { x, y, width, height }: Box): Point | undefined {
  const box = element.getBoundingClientRect();
  const isMissed = (part: Element): boolean => {
    const { left, right, top, bottom } = part.getBoundingClientRect();
    const has = (across: number, down: number): boolean =>
      box.x + across >= left && box.x + across <= right && box.y + down >= top && box.y + down <= bottom;
    return has(width / 2, height / 2) && !has(x, y);
  };
  const isResized = Math.abs(box.width - width) > 1 || Math.abs(box.height - height) > 1;
  if (isResized || ![...element.querySelectorAll("*")].some(isMissed)) return undefined;
  // Rounding may have put the point on the edge, and Playwright measures from inside the border.
  const inside = (offset: number, size: number): number => Math.max(1, Math.min(offset, size - 2));
  return { x: inside(x, width) - element.clientLeft, y: inside(y, height) - element.clientTop };
}

/** Something to draw on or to pan, as opposed to a control or a text. */
function isSurface({
  tag,
  isControl,
  box,
}: Exclude<ActionOf<"click">["target"], { selectors: unknown }>): boolean {
  return tag === "canvas" || (!isControl && box.width >= 200 && box.height >= 200);
}

/** The part of a control to press. A missing `required` part throws: pressing the control could look like a fix. */
async function partOf(control: Handle, selector: string, required: boolean): Promise<Handle> {
  // Close icons often show only under the pointer.
  await control.hover({ force: true });
  const part = (await control.$(`css=${selector}`)) as Handle | null;
  if (part && (required || (await part.isVisible()))) return part;
  if (required) throw new Error(`the element was not found: its control has no ${selector} in it`);
  return control;
}

/** Ends by heading for the next target, since some menus close when the pointer moves any other way. */
export async function hover(page: Page, element: Handle, toward?: Point): Promise<void> {
  await element.hover();
  if (!toward) return;
  const { x, y } = await pointIn(element);
  await page.mouse.move(x + NUDGE * toward.x, y + NUDGE * toward.y, { steps: NUDGE });
}

export async function drag(actor: Actor, element: Handle, action: ActionOf<"drag">): Promise<void> {
  const { mouse } = actor.tab.page;
  const { button, modifiers, path = [] } = action;
  await element.scrollIntoViewIfNeeded();
  const from = await pointIn(element, action.from);
  // A recorded path is followed as it is, since the drop target may exist only during the drag.
  const moves = path.length > 1 ? thinned(path) : await straightTo(actor, from, action);
  await holding(actor.tab.page, modifiers, async () => {
    await mouse.move(from.x, from.y);
    await mouse.down({ button });
    await inTime(actor, moves, (x, y) => mouse.move(from.x + x, from.y + y));
    await mouse.up({ button });
  });
}

async function straightTo(actor: Actor, from: Point, action: ActionOf<"drag">): Promise<Timed[]> {
  const to = await pointIn((await locate(actor, action.onto)).element, action.to);
  const shares = Array.from({ length: DRAG_STEPS }, (_, index) => (index + 1) / DRAG_STEPS);
  return shares.map((share) => [share * (to.x - from.x), share * (to.y - from.y), 0]);
}

function thinned(path: Timed[]): Timed[] {
  const every = Math.ceil(path.length / MAX_MOVES);
  const moves = path.filter(([x, y], index) => x !== path[index - 1]?.[0] || y !== path[index - 1]?.[1]);
  return moves.filter((_, index) => (moves.length - 1 - index) % every === 0);
}

export async function turnWheel(actor: Actor, element: Handle, action: ActionOf<"wheel">): Promise<void> {
  const { page } = actor.tab;
  const { x, y } = await pointIn(element, action.at);
  await page.mouse.move(x, y);
  await holding(page, action.modifiers, () =>
    inTime(actor, action.turns, (across, down) => page.mouse.wheel(across, down)),
  );
}

async function inTime(
  { time }: Actor,
  parts: Timed[],
  act: (x: number, y: number) => Promise<void>,
): Promise<void> {
  for (const [index, [x, y, ms]] of parts.entries()) {
    await time.pass(ms - (parts[index - 1]?.[2] ?? 0));
    await act(x, y);
  }
}

async function holding({ keyboard }: Page, keys: string[] = [], act: () => Promise<void>): Promise<void> {
  for (const key of keys) await keyboard.down(key);
  await act();
  for (const key of keys) await keyboard.up(key);
}

async function pointIn(element: Handle, offset?: Point): Promise<Point> {
  const box = await element.boundingBox();
  if (!box) throw new Error("the element is not visible");
  return { x: box.x + (offset?.x ?? box.width / 2), y: box.y + (offset?.y ?? box.height / 2) };
}
