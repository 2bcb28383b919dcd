import { nameAfterFile } from "@showtell/format";
import { read } from "../../platform/dom";
import { loadMapper } from "../lazy";
import type { Locator } from "./locate";
import { shapeOf, usageShape, type Shape } from "./shape";

interface Component {
  __file?: string;
  __name?: string;
  name?: string;
  components?: Record<string, unknown>;
}

export interface Instance {
  type: Component;
  vnode: VNode;
  subTree?: VNode;
  parent: Instance | null;
  attrs: object;
  /** The effect that renders it. */
  effect?: object;
  isUnmounted?: boolean;
  props?: object;
  data?: object;
  setupState?: Record<string, unknown>;
  /** The same with its refs still wrapped. */
  devtoolsRawSetupState?: object;
}

export interface VNode {
  type: unknown;
  /** The component whose template has this tag, which for slot content is not the one around it. */
  ctx: Instance | null;
  props: Record<string, unknown> | null;
  children: unknown;
  component: Instance | null;
  suspense?: { activeBranch: VNode | null } | null;
  el: Node | null;
  anchor: Node | null;
}

/** The tag in one of the app's templates that an element came from. */
export interface VueSite {
  path: string;
  /** One for each way in which the tag may be spelt. */
  shapes: Shape[];
  /** `library` when the tag is a component, and `root` when attributes from outside may have changed the element. */
  kind: "element" | "root" | "library";

  components: string[];
}

const STATIC = Symbol.for("v-stc");
const MAX_OWNERS = 30;
const MAX_USES = 3;

export const locateInVue: Locator = (element) => {
  const owners = ownersOf(element);
  const authors = owners.filter(isApps).slice(0, MAX_USES + 1);
  if (!authors.length) return undefined;

  const [site, ...uses] = authors.map((author): VueSite => {
    const index = owners.indexOf(author);
    const inner = owners[index - 1];
    const components = owners
      .slice(Math.max(0, index - 1))
      .filter((owner) => (owner === inner ? !isApps(owner) : isApps(owner)))
      .flatMap(nameOf)
      .reverse();
    const isRoot = author.subTree?.el === element && Object.keys(author.attrs).length > 0;
    return {
      path: author.type.__file!,
      components,
      ...(inner
        ? { kind: "library", shapes: usagesOf(inner, author, element) }
        : { kind: isRoot ? "root" : "element", shapes: [shapeOf(element)] }),
    };
  });
  return async () => {
    const { resolveVueSite } = await loadMapper();
    const useOf = (use: VueSite) => async () => ({
      component: nameAfterFile(use.path),
      source: (await resolveVueSite(use)).source!,
    });
    return { ...(await resolveVueSite(site!)), uses: uses.map(useOf) };
  };
};

/** The component whose template has the element, the one whose template has that, and so on. */
export function ownersOf(element: Element): Instance[] {
  const vnode = vnodeOf(element) ?? staticBlockOf(element);
  const owners: Instance[] = [];
  for (let owner = vnode?.ctx; owner && owners.length < MAX_OWNERS; owner = owner.vnode.ctx ?? owner.parent) {
    owners.push(owner);
  }
  return owners;
}

/** Once its parent has rendered again, a component's root element points at the vnode of the component instead. */
function vnodeOf(element: Element | null): VNode | undefined {
  let vnode = (element as { __vnode?: VNode } | null)?.__vnode;
  while (vnode?.component ?? vnode?.suspense)
    vnode = vnode.component?.subTree ?? vnode.suspense?.activeBranch ?? undefined;
  return vnode;
}

/** Some libraries ship with `__file` set to a bare name. */
export function isApps({ type: { __file: file = "" } }: Instance): boolean {
  return /[\\/]/.test(file) && !/node_modules|[\\/]\.nuxt[\\/]/.test(file);
}

export function nameOf({ type }: Instance): string | [] {
  const name = type.name ?? type.__name;
  return type.__file && (!name || name === "index") ? nameAfterFile(type.__file) : (name ?? []);
}

/** A long run of static markup is inserted as one string, and only the run as a whole has a vnode. */
function staticBlockOf(element: Element): VNode | undefined {
  let top = element;
  while (read(top, "parentElement") && !vnodeOf(read(top, "parentElement")))
    top = read(top, "parentElement")!;
  const precedes = (a: Node | null, b: Node | null): boolean =>
    Boolean(a && b && (a === b || a.compareDocumentPosition(b) & Node.DOCUMENT_POSITION_FOLLOWING));

  function search(node: VNode | null | undefined): VNode | undefined {
    if (!node || typeof node.type === "string") return undefined;
    if (node.type === STATIC) return precedes(node.el, top) && precedes(top, node.anchor) ? node : undefined;
    return search(node.component?.subTree ?? node.suspense?.activeBranch) ?? searchChildren(node);
  }

  function searchChildren(node: VNode | undefined): VNode | undefined {
    for (const child of Array.isArray(node?.children) ? (node.children as VNode[]) : []) {
      const found = search(child);
      if (found) return found;
    }
    return undefined;
  }

  return searchChildren(vnodeOf(read(top, "parentElement")));
}

/** What the tag of a library's component must look like, under each name that the app may have given it. */
function usagesOf({ type, vnode }: Instance, author: Instance, element: Element): Shape[] {
  const imported = Object.entries({ ...author.type.components, ...importsOf(author) });
  const names = [
    ...imported.flatMap(([name, value]) => (value === type ? name : [])),
    type.name,
    type.__name,
  ];
  const tags = names.flatMap((name) => (name ? [name, name.replace(/\B[A-Z]/g, "-$&").toLowerCase()] : []));
  return [...new Set(tags)].map((tag) => usageShape(tag, vnode.props, shapeOf(element)));
}

/** Only capitalised names are read, since reading any other could run one of the app's computed values. */
function importsOf({ setupState = {} }: Instance): Record<string, unknown> {
  return Object.fromEntries(
    Object.keys(setupState).flatMap((name) => (/^[A-Z]/.test(name) ? [[name, setupState[name]]] : [])),
  );
}
