import { REACT_STATES } from "@showtell/format";
import type { Work } from "@showtell/redact";
import { nameOf } from "../inspect/source/react";
import { currentPath, fiberOf } from "../inspect/source/stamped-owners";
import { idFor, liveHolder, type Holder } from "./holder";
import { isObject, own, sourceTextOf } from "./own";
import { declaredWith, holdersInStore, stampedAt } from "./stores";

interface Hook {
  memoizedState: unknown;
  queue: {
    dispatch?: object;
    getSnapshot?: unknown;
    value?: unknown;
    lastRenderedState?: unknown;
    /** These two are those of `useActionState`. */
    action?: unknown;
    state?: unknown;
  } | null;
  next: Hook | null;
}

interface Fiber {
  type: unknown;
  return: Fiber | null;
  alternate: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  stateNode: unknown;
  memoizedProps: Record<string, unknown> | null;
  memoizedState: Hook | null;
  _debugOwner?: Fiber | null;
}

const MAX_FIBERS = 50_000;
const FIBERS_PER_SLICE = 200;
/** Libraries come compiled for production, so only the app's components have these in a dev build. */
const COMPILED_FOR_DEV = /jsxDEV|__source|\b_s\d*\(\)/;
const areApps = new WeakMap<object, boolean>();

/**
 * Every store that a component uses, and the state of each of the app's own components. With `added`, only of the
 * components within and around those elements.
 */
export function* reactHolders(onCut: () => void, added?: Element[]): Work<Holder[]> {
  const holders: Holder[] = [];
  const note = (fiber: Fiber): unknown =>
    typeof fiber.type !== "string" && holders.push(...storesOf(fiber), ...stateOf(fiber));
  const tops = added ? (added.flatMap((element) => fiberOf(element) ?? []) as Fiber[]) : rootFibers();
  const around = new Set<Fiber>();
  for (const top of tops)
    for (let fiber = top.return; fiber && !around.has(fiber); fiber = fiber.return) around.add(fiber);
  around.forEach(note);
  const stack = tops.flatMap((top) => ("_debugOwner" in top && top.child) || []);
  for (let count = 1, fiber; (fiber = stack.pop()); count++) {
    if (count > MAX_FIBERS) {
      onCut();
      break;
    }
    if (count % FIBERS_PER_SLICE === 0) yield;
    note(fiber);
    if (fiber.sibling) stack.push(fiber.sibling);
    if (fiber.child) stack.push(fiber.child);
  }
  return holders;
}

/** For each of the app's components around an element, nearest first: its props, and then its state. */
export function reactComponentsAround(element: Element): Holder[][] {
  const fiber = fiberOf(element);
  const path = (fiber ? currentPath(fiber) : []) as unknown as Fiber[];
  // A component that only wraps the element as its children has none of its data.
  const owners = new Set<unknown>();
  for (let owner = path.at(-1)?._debugOwner; owner; owner = owner._debugOwner) owners.add(owner.type);
  return path
    .filter(({ type }) => owners.has(type) && isApps(type))
    .reverse()
    .map((component) => [...propsOf(component), ...stateOf(component)]);
}

function rootFibers(): Fiber[] {
  return [document, ...document.querySelectorAll("body,body > *,body > * > *,[id]")].flatMap((container) => {
    const key = Object.keys(container).find((name) => name.startsWith("__reactContainer$"));
    const root = key && (own(own(container, key), "stateNode") as { current?: Fiber } | undefined)?.current;
    return root && "_debugOwner" in root ? root : [];
  });
}

function isApps(type: unknown): boolean {
  if (!isObject(type)) return false;
  if (!areApps.has(type)) areApps.set(type, COMPILED_FOR_DEV.test(sourceTextOf(own(type, "render") ?? type)));
  return areApps.get(type)!;
}

function hooksOf({ memoizedState }: Fiber): Hook[] {
  const hooks: Hook[] = [];
  for (let hook = memoizedState; hook && own(hook, "queue") !== undefined; hook = hook.next) hooks.push(hook);
  return hooks;
}

/** Redux and TanStack Query are given to a provider. Zustand's store, or only its `subscribe`, is a hook's dependency. */
function storesOf(fiber: Fiber): Holder[] {
  const hooks = hooksOf(fiber);
  const usesStore = hooks.some(({ queue }) => queue?.getSnapshot);
  const dependencies = hooks.flatMap(({ memoizedState: memo, queue }) => {
    if (queue) return [];
    if (Array.isArray(memo)) return (usesStore && memo[1]) || [];
    return declaredWith(own(own(memo, "deps"), 0))?.[0] ?? [];
  });
  return [own(fiber.memoizedProps, "store"), own(fiber.memoizedProps, "client"), ...dependencies].flatMap(
    holdersInStore,
  );
}

function propsOf({ type, memoizedProps: props }: Fiber): Holder[] {
  const owner = nameOf(type) ?? "a component";
  return Object.keys(props ?? {}).map((name) => ({
    id: idFor(props, name),
    kind: "prop",
    owner,
    name,
    value: own(props, name),
  }));
}

function stateOf(fiber: Fiber): Holder[] {
  const context = contextOf(fiber);
  if (context || !isApps(fiber.type)) return context ? [context] : [];
  const owner = nameOf(fiber.type) ?? "a component";
  const held = (anchor: unknown, name: string, read: () => unknown, locate?: Holder["locate"]): Holder =>
    heldBy(fiber, { id: idFor(anchor), owner, name, locate }, read);
  const { stateNode: instance } = fiber;
  if (own(instance, "state")) return [held(instance, "state", () => own(instance, "state"))];
  const names = Reflect.get(globalThis, REACT_STATES) as WeakMap<object, string> | undefined;
  const hasKnownStore = storesOf(fiber).length > 0;
  // A hook's queue outlasts the renders, and has its latest value.
  return (
    hooksOf(fiber)
      .flatMap(({ queue }) => queue ?? [])
      // `useActionState` keeps two hooks of its own before the one that has its result.
      .filter((_, index, queues) => !queues[index + 1]?.action && !queues[index + 2]?.action)
      .flatMap((queue, index): Holder[] => {
        const read = (): unknown =>
          queue.action ? queue.state : queue.getSnapshot ? queue.value : queue.lastRenderedState;
        const { tag = "state", source } = stampedAt(names?.get(queue.dispatch ?? {}));
        if (source) return [held(queue, tag, read, () => source)];
        // The observer of a query, and its result, only repeat what the cache holds.
        const isQuery = own(read(), "refetch") ?? own(read(), "isIdle") ?? own(read(), "listeners");
        if (isQuery !== undefined || (queue.getSnapshot && hasKnownStore)) return [];
        return [held(queue, `${queue.getSnapshot ? "store" : "state"} ${index + 1}`, read)];
      })
  );
}

/** The value of a provider that one of the app's components renders. */
function contextOf(fiber: Fiber): Holder | undefined {
  const { type, _debugOwner: owner } = fiber;
  const isProvider = /react\.(?:context|provider)/.test(String(own(type, "$$typeof") ?? ""));
  if (!isProvider || !isApps(owner?.type)) return undefined;
  const about = { id: idFor(type, idFor(owner!.type)), owner: nameOf(owner!.type) ?? "a component" };
  const read = (): unknown => own(currentPath(fiber as never).at(-1)!.memoizedProps, "value");
  return heldBy(fiber, { ...about, name: "context" }, read);
}

function heldBy(
  fiber: Fiber,
  about: Pick<Holder, "id" | "owner" | "name" | "locate">,
  read: () => unknown,
): Holder {
  const isGone = (): boolean => !fiber.return && !fiber.alternate?.return;
  return liveHolder({ ...about, kind: "state", isImmutable: true, isGone }, read);
}
