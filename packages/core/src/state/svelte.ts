import {
  INSTANCE_ATTRIBUTE,
  parseReadableStamp,
  STAMP_ATTRIBUTE,
  SVELTE_INSTANCES,
  type Source,
} from "@showtell/format";
import { findCode } from "../inspect/source/find-code";
import { attribute, read } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { idFor, type Holder } from "./holder";
import { isObject, own, sourceTextOf } from "./own";
import { holdersInStore } from "./stores";

/** What our plugin has a mounted component lend. */
interface Instance {
  stamp: string;
  readers: [kind: Holder["kind"], name: string, read: () => unknown][];
}

const MAX_INSTANCES = 2000;

function instances(): Map<string, Instance> {
  return (Reflect.get(globalThis, SVELTE_INSTANCES) as Map<string, Instance> | undefined) ?? new Map();
}

/** The state and stores of each component, and the data that SvelteKit loaded for a page or a layout. */
export function svelteHolders(onCut: () => void): Holder[] {
  if (instances().size > MAX_INSTANCES) onCut();
  return [...instances()].slice(-MAX_INSTANCES).flatMap(([id, instance]) => {
    const isRoute = /\/\+[^/]*$/.test(fileOf(instance.stamp) ?? "");
    return holdersOf(id, instance, isRoute);
  });
}

export function svelteComponentsAround(element: Element): Holder[][] {
  const file = fileOf(attribute(element, STAMP_ATTRIBUTE));
  const around = new Map<string, Instance>();
  for (let one: Element | null = element; one; one = read(one, "parentElement")) {
    const id = attribute(one, INSTANCE_ATTRIBUTE) ?? "";
    if (instances().has(id)) around.set(id, instances().get(id)!);
  }
  // Those before the one that wrote the element only show it as their content.
  const all = [...around];
  const author = all.findIndex(([, { stamp }]) => fileOf(stamp) === file);
  return all.slice(Math.max(0, author)).map(([id, instance]) => holdersOf(id, instance, true));
}

function fileOf(stamp: string | null): string | undefined {
  return parseReadableStamp(stamp ?? "")?.file;
}

function holdersOf(id: string, { stamp, readers }: Instance, withProps: boolean): Holder[] {
  const { file, component: owner = "a component" } = parseReadableStamp(stamp) ?? {};
  const source: Source | undefined = file
    ? { file, line: null, column: null, confidence: "owner" }
    : undefined;
  return readers
    .filter(([kind]) => withProps || kind !== "prop")
    .flatMap(([kind, name, readValue]): Holder[] => {
      const value = orUndefined(readValue);
      const inStore = holdersInStore(value);
      if (inStore.length) return inStore;
      const locate = locatorOf(value, source);
      // Many components may use one store.
      if (kind === "store")
        return [{ id: name.startsWith("$") ? name : idFor(value, name), kind, owner: name, value }];
      return [{ id: `${id} ${name}`, kind, owner, name, value, locate }];
    });
}

/** An instance of one of the app's classes is best understood where the class is. */
function locatorOf(value: unknown, component?: Source): Holder["locate"] {
  const code = isObject(value) ? sourceTextOf(own(Object.getPrototypeOf(value), "constructor")) : "";
  const name = /^class (\w+)/.exec(code)?.[1];
  return name && !name.startsWith("Svelte")
    ? async () => (await findCode(code, name)) ?? component
    : () => component;
}
