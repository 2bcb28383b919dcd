import type { RecorderOptions } from "@showtell/core";
import type { Component } from "svelte";
import Uncompiled from "./Recorder.svelte";

export type { RecorderOptions, RecorderSnapshot, RecorderStatus, SaveResult } from "@showtell/core";
export { recorderStore, recorderWidget } from "./recorder";

/** Shows the recorder's widget. Each option is a prop. It needs Svelte 5: in 4, use the action. */
export const Recorder: Component<RecorderOptions> = Uncompiled;
