<!-- Published as it is, for the app's own version of Svelte to compile. -->
<script>
  import { mountWidget } from "./widget.js";

  const options = $props();
  let widget;

  $effect(() => {
    // Spreading makes the effect follow every prop, and those inside `labels`.
    const current = { ...options };
    current.labels &&= { ...current.labels };
    (widget ??= mountWidget({ options })).setOptions(current);
  });
  $effect(() => widget.destroy);
</script>
