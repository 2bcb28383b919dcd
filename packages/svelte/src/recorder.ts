import {
  createRecorder,
  type RecorderControls,
  type RecorderOptions,
  type RecorderSnapshot,
} from "@showtell/core";
import { DISABLED, getStore } from "@showtell/core/boot";
import { mountWidget } from "@showtell/ui";
import { onMount } from "svelte";
import type { ActionReturn } from "svelte/action";
import { get, readable, writable, type Readable } from "svelte/store";

/** An action that shows the widget for as long as its element exists: `use:recorderWidget={options}`. */
export function recorderWidget(
  _node: unknown,
  options: RecorderOptions = {},
): ActionReturn<RecorderOptions | undefined> {
  const { setOptions, destroy } = mountWidget({ options });
  return { update: (changed = {}) => setOptions(changed), destroy };
}

/** A store of the recorder's state, with its commands. Call it as a component initialises. */
export function recorderStore(
  options: RecorderOptions | Readable<RecorderOptions> = {},
): Readable<RecorderSnapshot> & RecorderControls {
  const { subscribe, getSnapshot, ...controls } = getStore().api;
  const source = "subscribe" in options ? options : readable(options);
  // The first render matches the server's.
  const state = writable(DISABLED);
  onMount(() => {
    const { setOptions, destroy } = createRecorder(get(source));
    const stops = [source.subscribe(setOptions), subscribe(() => state.set(getSnapshot())), destroy];
    state.set(getSnapshot());
    return () => stops.forEach((stop) => stop());
  });
  return { ...controls, subscribe: state.subscribe };
}
