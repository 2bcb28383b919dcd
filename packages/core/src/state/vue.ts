import type { Source } from "@showtell/format";
import type { Work } from "@showtell/redact";
import { vueApps, type VueApp } from "../inspect/frameworks";
import { findCode } from "../inspect/source/find-code";
import { loadSourceFile } from "../inspect/source/source-file";
import { isApps, nameOf, ownersOf, type Instance, type VNode } from "../inspect/source/vue";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";
import { idFor, liveHolder, type Holder, type OnAction } from "./holder";
import { isObject, own, sourceTextOf } from "./own";
import { holdersInStore } from "./stores";
import { watcherOf } from "./vue-signal";

interface PiniaStore {
  $id: string;
  $onAction(listener: (call: { name: string }) => void, detached: boolean): Stop;
  /** In dev, the actions as they were written. */
  _hmrPayload?: { actions: Record<string, unknown> };
}

interface Pinia {
  state: { value: Record<string, unknown> };
  _s: Map<string, PiniaStore>;
}

const MAX_VNODES = 50_000;
const VNODES_PER_SLICE = 300;

function piniaOf({ config }: VueApp): Pinia | undefined {
  return own(config.globalProperties, "$pinia") as Pinia | undefined;
}

/** `ran` has each store's latest action. */
export function vueStores(ran: ReadonlyMap<string, string[]>, apps = vueApps()): Holder[] {
  return apps.flatMap((app) => storesOf(app, ran));
}

/** The state of each of the app's own components. With `added`, only of those within and around these elements. */
export function* vueHolders(onCut: () => void, added?: Element[]): Work<Holder[]> {
  const around = new Set<Instance>();
  for (const element of added ?? []) {
    let instance = own(element, "__vueParentComponent") as Instance | null | undefined;
    for (; instance && !around.has(instance); instance = instance.parent) around.add(instance);
  }
  const holders = [...around].filter(isApps).flatMap(stateOf);
  const stack = (added?.map((element) => own(element, "__vnode")) ??
    vueApps().map(({ _container }) => own(_container, "_vnode"))) as (VNode | undefined)[];
  for (let count = 1; stack.length; count++) {
    if (count > MAX_VNODES) {
      onCut();
      break;
    }
    if (count % VNODES_PER_SLICE === 0) yield;
    const { component, suspense, children } = stack.pop() ?? {};
    if (component && isApps(component)) holders.push(...stateOf(component));
    const inner = component?.subTree ?? suspense?.activeBranch;
    if (inner) stack.push(inner);
    else if (Array.isArray(children))
      for (const child of children.toReversed()) if (isObject(child)) stack.push(child as VNode);
  }
  return holders;
}

export function vueComponentsAround(element: Element): Holder[][] {
  return ownersOf(element)
    .filter(isApps)
    .map((instance) => [...membersOf(instance, "prop", instance.props), ...stateOf(instance)]);
}

/** Pinia tells of each action that is called, and renders nothing for it. */
export function watchPiniaActions(onAction: OnAction): Stop {
  const stops: Stop[] = [];
  const follow = (store: PiniaStore): void =>
    void stops.push(store.$onAction(({ name }) => onAction(`pinia ${store.$id}`, name), true));
  for (const { _s: stores } of vueApps().flatMap((app) => piniaOf(app) ?? [])) {
    stores.forEach(follow);
    stops.push(patch(stores, "set", ({ args: [, store] }) => follow(store)));
  }
  return () => stopAll(stops)();
}

function storesOf(app: VueApp, ran: ReadonlyMap<string, string[]>): Holder[] {
  const pinia = piniaOf(app);
  const states = own(pinia?.state, "_rawValue");
  const root = (own(app._container, "_vnode") as VNode | undefined)?.component;
  const stores = [...(pinia?._s ?? [])].map(([owner, store]): Holder => {
    const id = `pinia ${owner}`;
    const actions = own(own(store, "_hmrPayload"), "actions");
    const action = ran.get(id)?.[0];
    const code = sourceTextOf(own(actions, action ?? Object.keys(actions ?? {})[0] ?? ""));
    return {
      id,
      kind: "store",
      owner,
      value: own(states, owner),
      watch: watcherOf(root, () => pinia!.state.value[owner]),
      locate: locatorOf(code, owner, Boolean(action)),
    };
  });
  const vuex = own(own(own(app.config.globalProperties, "$store"), "_state"), "data");
  return [
    ...stores,
    ...(vuex
      ? [
          {
            id: "vuex",
            kind: "store",
            owner: "Vuex",
            value: vuex,
            watch: watcherOf(root, () => vuex),
          } as const,
        ]
      : []),
    ...holdersInStore(own(app._context.provides, "VUE_QUERY_CLIENT")),
  ];
}

function locatorOf(code: string, name: string, hasLine: boolean): Holder["locate"] {
  return async () => {
    const source = await findCode(code, name);
    return source && (hasLine ? source : { ...source, line: null, column: null });
  };
}

function stateOf(instance: Instance): Holder[] {
  // A ref that is computed, or stands for part of a store, has no value of its own.
  const isState = (value: unknown): boolean =>
    own(value, "__v_isRef") ? Object.hasOwn(value as object, "_rawValue") : isReactive(value);
  const fromSetup = membersOf(instance, "state", instance.devtoolsRawSetupState).filter(({ value }) =>
    isState(value),
  );
  const followed = ({ value, ...holder }: Holder, read: () => unknown, watched = read): Holder =>
    liveHolder(
      { ...holder, watch: watcherOf(instance, watched), isGone: () => Boolean(instance.isUnmounted) },
      read,
    );
  const data = (instance.data ?? {}) as Record<string, unknown>;
  return [
    ...fromSetup.map((holder) => followed({ ...holder, id: idFor(holder.value) }, () => holder.value)),
    ...membersOf(instance, "state", data).map((holder) =>
      followed(
        holder,
        () => own(data, holder.name!),
        () => data[holder.name!],
      ),
    ),
  ];
}

/** A store is told by itself, and the component's props are too. */
function isReactive(value: unknown): boolean {
  const { __v_isReactive: reactive, __v_isShallow: shallow } =
    ((typeof value === "object" && value) as Record<string, unknown>) || {};
  return reactive === true && !shallow && !own(value, "$id");
}

function membersOf(instance: Instance, kind: Holder["kind"], members: object = {}): Holder[] {
  const owner = [nameOf(instance)].flat()[0] ?? "a component";
  const locate = fileLocator(instance.type.__file!);
  return Object.keys(members).map((name) => ({
    id: idFor(members, name),
    kind,
    owner,
    name,
    value: own(members, name),
    locate,
  }));
}

function fileLocator(path: string): () => Promise<Source> {
  return async () => ({
    file: (await loadSourceFile(path)).file,
    line: null,
    column: null,
    confidence: "owner",
  });
}
