// For plain Node, which cannot import a `.svelte` file. Svelte's own tools take `index.ts`.
export { recorderStore, recorderWidget } from "./recorder";

/** On a server the component renders nothing. */
export function Recorder(): void {}
