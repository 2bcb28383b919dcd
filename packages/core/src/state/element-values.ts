import { findSame, findShown, isRecord, type Found, type Path, type Sought } from "@showtell/analysis/values";
import type { HeldValue } from "@showtell/format";
import type { Work } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { rowOf } from "../inspect/surroundings";
import { read } from "../platform/dom";
import { finishPaced } from "../platform/finish-paced";
import type { Holder } from "./holder";
import { reactComponentsAround } from "./react";
import { copyAll, readState } from "./read";
import { createValueRedactor, pathIn } from "./redact";
import { namedAfter } from "./step-changes";
import { svelteComponentsAround } from "./svelte";
import { vueComponentsAround } from "./vue";

/** A value, and the way to it within its holder. */
type Match = [holder: Holder, found: Partial<Found> & Pick<Found, "path" | "value">];

const MAX_COMPONENTS = 5;
const MAX_OWN_VALUES = 8;
const MAX_PLACES = 4;
const MAX_FIELDS = 3;
const MAX_CONTEXT = 600;

/** The props and state of an element's component, and each place that holds the value which it shows. */
export async function valuesBehind(element: Element, context: BaseContext): Promise<HeldValue[]> {
  const { inspector, redactor } = context;
  const sought = {
    text: inspector.textOf(element, MAX_CONTEXT),
    context: inspector.textOf(rowOf(element) ?? read(element, "parentElement") ?? element, MAX_CONTEXT),
  };
  const matches = await finishPaced(findMatches(element, sought, context));
  const sources = await Promise.all(matches.map(([holder]) => holder.locate?.()));
  const redact = createValueRedactor(redactor);
  return matches.map(([holder, { path, value, matches: how }], index) => ({
    ...redact.place(namedAfter(sources[index], holder), path),
    source: sources[index],
    value: redact.value(value, path, holder.owner) ?? null,
    matches: how,
  }));
}

function* findMatches(element: Element, sought: Sought, context: BaseContext): Work<Match[]> {
  const components: Holder[][] = [];
  for (const holders of context.settings.dev ? componentsAround(element).slice(0, MAX_COMPONENTS) : []) {
    const copies = [...(yield* copyAll(holders, context)).values()];
    components.push(copies.filter(({ value }) => value !== undefined));
  }
  const stores = [...(yield* readState(context)).values()].filter(
    ({ kind }) => kind === "store" || kind === "query",
  );

  const own =
    components.find((holders) =>
      holders.some(({ value }) => !isRecord(value) || Object.keys(value).length),
    ) ?? [];
  const places: Match[][] = [];
  let first: Found | undefined;
  for (const holders of [...components, ...stores.map((store) => [store])]) {
    // Together, so that two of a component's values which would both do are seen to be in doubt.
    const data = holders[0]?.name
      ? Object.fromEntries(holders.map(({ name, value }) => [name, value]))
      : holders[0]?.value;
    const found = first
      ? findSame(data, first, sought.context)
      : findShown(data, { ...sought, isNear: holders === own });
    const matchAt = (path: Path): Match => [
      holders.find(({ name }) => !name || name === path[0])!,
      { ...found!, path },
    ];
    if (found) places.push([found.path, ...(found.others ?? [])].slice(0, MAX_FIELDS).map(matchAt));
    first ??= found;
    yield;
  }
  return [
    ...own
      .slice(0, MAX_OWN_VALUES)
      .map((holder): Match => [holder, { path: pathIn(holder, []), value: holder.value }]),
    ...(places.length > MAX_PLACES ? [places[0]!, ...places.slice(1 - MAX_PLACES)] : places).flat(),
  ];
}

function componentsAround(element: Element): Holder[][] {
  const found = [reactComponentsAround, vueComponentsAround, svelteComponentsAround].flatMap((around) =>
    around(element),
  );
  // A library may have made the element with no framework's help.
  const parent = read(element, "parentElement");
  return found.length || !parent ? found : componentsAround(parent);
}
