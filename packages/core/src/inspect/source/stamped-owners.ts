// A prop that a component does not expect can make it warn or throw, so the build plugin stamps the use of a component
// where only the framework's own tree shows it. Both trees are there in production too.
import { OWNER_ATTRIBUTE, REACT_OWNERS, STAMP_ATTRIBUTE, VUE_OWNER_PROP } from "@showtell/format";
import { read } from "../../platform/dom";

type Props = Record<string, unknown>;

interface Fiber {
  return: Fiber | null;
  child: Fiber | null;
  sibling: Fiber | null;
  alternate: Fiber | null;
  stateNode: { current?: Fiber } | null;
  memoizedProps: Props | null;
}

interface Instance {
  subTree: VNode;
  parent: Instance | null;
}

interface VNode {
  el?: Element | null;
  props?: Props | null;
  children?: unknown;
  component?: Instance | null;
  suspense?: { activeBranch: VNode | null } | null;
}

/** The nearest stamp above the first of these elements that React rendered. */
export function ownerInReact(elements: Element[]): unknown {
  const owners = Reflect.get(globalThis, REACT_OWNERS) as WeakMap<Props, string> | undefined;
  const fiber = elements.map(fiberOf).find(Boolean);
  return (fiber ? currentPath(fiber) : [])
    .map(
      ({ memoizedProps: props }) =>
        props && (props[STAMP_ATTRIBUTE] ?? owners?.get(props) ?? props[OWNER_ATTRIBUTE]),
    )
    .findLast(Boolean);
}

export function fiberOf(element: Element): Fiber | undefined {
  const key = Object.keys(element).find((name) => name.startsWith("__reactFiber$"));
  return key ? (Reflect.get(element, key) as Fiber) : undefined;
}

/** From the root down. React keeps two versions of each fiber, and only the way down tells which is on screen. */
export function currentPath(fiber: Fiber): Fiber[] {
  if (!fiber.return) return [fiber.stateNode?.current ?? fiber];
  const path = currentPath(fiber.return);
  let child = path.at(-1)!.child;
  while (child && child !== fiber && child !== fiber.alternate) child = child.sibling;
  path.push(child ?? fiber);
  return path;
}

/** The same for Vue, where an element does not know its vnode, so the search begins at each app's root. */
export function ownerInVue(elements: Element[]): unknown {
  const owners = new Map<unknown, unknown>(elements.map((element) => [element, undefined]));
  // A dev build says which components lie around an element, and the others need no search.
  const around = new Set<Instance>();
  const inner = elements
    .map((element) => Reflect.get(element, "__vueParentComponent") as Instance)
    .find(Boolean);
  for (let instance = inner ?? null; instance; instance = instance.parent) around.add(instance);

  function visit(vnode: VNode | null | undefined, above: unknown): void {
    if (!vnode || (vnode.component && around.size && !around.has(vnode.component))) return;
    const stamp =
      vnode.props?.[STAMP_ATTRIBUTE] ?? (vnode.props?.ref ? above : vnode.props?.[VUE_OWNER_PROP]) ?? above;
    if (owners.has(vnode.el)) owners.set(vnode.el, stamp);
    const inner = vnode.component?.subTree ?? vnode.suspense?.activeBranch;
    if (inner) visit(inner, stamp);
    else if (Array.isArray(vnode.children)) for (const child of vnode.children) visit(child, stamp);
  }

  // A teleported element lies outside its app, which is then most likely a child of the body.
  const containers = new Set<Element>(elements[0]!.ownerDocument.body.children);
  for (let one: Element | null = elements[0]!; one; one = read(one, "parentElement")) containers.add(one);
  for (const container of containers) visit(Reflect.get(container, "_vnode"), undefined);
  return [...owners.values()].find(Boolean);
}
