import { loadMapper } from "../lazy";
import type { Locator } from "./locate";
import { shapeOf } from "./shape";

export interface DebugSource {
  fileName: string;
  lineNumber: number;
  columnNumber?: number;
}

/** The parts of a fiber, a server component's record and an element that React fills in during development. */
interface Fiber {
  key?: string | null;
  index?: number;
  type?: unknown;
  elementType?: unknown;
  return?: Fiber | null;
  child?: Fiber | null;
  sibling?: Fiber | null;
  alternate?: Fiber | null;
  memoizedProps?: Record<string, unknown> | null;
  _debugOwner?: Fiber | null;
  _debugStack?: Error;
  _debugSource?: DebugSource;
  /** Server components. */
  name?: string;
  owner?: Fiber | null;
  debugStack?: Error;

  /** Elements. */
  props?: unknown;
  _source?: DebugSource;
  /** What a server component returned. */
  _payload?: { value?: Fiber };
}

/** Where one element of the owner chain was written. */
export interface JsxSite {
  /** The component that this element is an instance of; none for the DOM element itself. */
  name?: string;
  props?: object | null;
  /** React 19. */
  stack?: Error;
  /** React 17 and 18. */
  debugSource?: DebugSource;
  /**
   * React records a position when it creates a fiber, and keeps it when the fiber is `reused` for other JSX, or its
   * file is `edited`. A `borrowed` position is that of the same element in another row.
   */
  doubt?: "reused" | "edited" | "borrowed";
  /** React took no stack for it. This is the component that rendered it. */
  lostIn?: unknown;
}

const MAX_OWNERS = 30;

export const locateInReact: Locator = (element) => {
  const keys = Object.keys(element);
  const own = (prefix: string): unknown =>
    Reflect.get(element, keys.find((key) => key.startsWith(prefix)) ?? "");
  const fiber = own("__reactFiber$") as Fiber | undefined;
  if (!fiber || !("_debugOwner" in fiber)) return undefined;

  const props = own("__reactProps$");
  const sites = [siteOf(fiber, props)];
  for (
    let owner = ownerOf(currentOf(fiber, props));
    owner && sites.length < MAX_OWNERS;
    owner = ownerOf(owner)
  ) {
    sites.push({
      ...siteOf(owner, owner.memoizedProps),
      name: owner.name ?? nameOf(owner.type),
      props: owner.memoizedProps,
    });
  }
  const shape = shapeOf(element);
  return async () => (await loadMapper()).resolveJsxSites(sites, shape);
};

function ownerOf(fiber: Fiber): Fiber | null | undefined {
  return fiber._debugOwner ?? fiber.owner;
}

/** Each element has two fibers that take turns, and the node points at the first for good. */
function currentOf(fiber: Fiber, props: unknown): Fiber {
  return fiber.alternate && fiber.alternate.memoizedProps === props ? fiber.alternate : fiber;
}

function siteOf(fiber: Fiber, props: unknown): JsxSite {
  const fresh = currentElementOf(fiber, props);
  const stack = fresh?._debugStack ?? fiber._debugStack ?? fiber.debugStack;
  if (!stack) return { debugSource: fresh?._source ?? currentOf(fiber, props)._debugSource };
  if (isPlaceholder(stack)) {
    const twin = twinOf(fiber)?._debugStack;
    return twin && !isPlaceholder(twin)
      ? { stack: twin, doubt: "borrowed" }
      : { lostIn: unwrap(fiber._debugOwner?.type) };
  }
  if (fresh || !fiber.alternate) return { stack };
  const owner = fiber._debugOwner;
  const edited = [owner, owner?.alternate].some(
    (one) => one?.elementType && unwrap(one.type) !== unwrap(one.elementType),
  );
  return { stack, doubt: edited ? "edited" : "reused" };
}

/** The element from the latest render, which its parent still holds unless a component returned it directly. */
function currentElementOf(fiber: Fiber, props: unknown): Fiber | undefined {
  for (const parent of [fiber.return, fiber.return?.alternate]) {
    const held = parent?.memoizedProps;
    // Fragments and portals hold their children in place of props.
    const children = [held, held?.children].flat(3) as (Fiber | null)[];
    const match = children.map(unwrapLazy).find((child) => props && child?.props === props);
    if (match) return match;
  }
  return undefined;
}

function unwrapLazy(child: Fiber | null): Fiber | null {
  return child?._payload?.value ? unwrapLazy(child._payload.value) : child;
}

/** Past some 10,000 elements a second, React stops taking stacks and hands out one shared stand-in. */
function isPlaceholder(stack: Error): boolean {
  return /^\s*(?:at )?UnknownOwner\b/m.test(stack.stack ?? "");
}

/** The fiber in the same place within the first row of the list that this one is in. */
function twinOf(fiber: Fiber): Fiber | undefined {
  const path: Fiber[] = [];
  for (let row: Fiber | null | undefined = fiber; row && path.length < MAX_OWNERS; row = row.return) {
    const first = row.return?.child;
    if (
      row.key &&
      first &&
      first.type === row.type &&
      first._debugStack &&
      !isPlaceholder(first._debugStack)
    ) {
      return path.reduce<Fiber | undefined>((twin, step) => twin && childLike(twin, step), first);
    }
    path.unshift(row);
  }
  return undefined;
}

function childLike(parent: Fiber, model: Fiber): Fiber | undefined {
  let child = parent.child;
  while (child && child.index !== model.index) child = child.sibling;
  return child && child.type === model.type ? child : undefined;
}

interface Wrapper {
  displayName?: string;
  name?: string;
  type?: unknown;
  render?: unknown;
  _payload?: { _result?: { default?: unknown } };
}

/** The function inside `memo`, `forwardRef` and `lazy`. */
function unwrap(type: unknown): unknown {
  if (typeof type !== "object" || type === null) return type;
  const { type: inner, render, _payload } = type as Wrapper;
  return unwrap(inner ?? render ?? _payload?._result?.default);
}

export function nameOf(type: unknown): string | undefined {
  const inner = unwrap(type) as Wrapper | undefined;
  const name = (type as Wrapper | undefined)?.displayName ?? inner?.displayName ?? inner?.name;
  // Fast Refresh and bundlers name an anonymous function after their own temporary.
  return name && !/^_c\d*$|^__(?:TURBOPACK|WEBPACK)_/.test(name) ? name : undefined;
}
