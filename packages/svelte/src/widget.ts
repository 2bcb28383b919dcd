// For `Recorder.svelte`, which is not bundled and so cannot import our other packages.
export { mountWidget } from "@showtell/ui";
