<!-- Published as it is, for the app's own version of Svelte to compile. -->
<script>
  import { recorderWidget } from "./index.js";

  const options = $props();
  let widget;

  $effect(() => {
    // Spread, so that the effect follows every prop, and those inside `labels`.
    const current = { ...options, labels: options.labels && { ...options.labels } };
    if (widget) widget.update(current);
    else widget = recorderWidget(null, current);
  });
  $effect(() => () => widget.destroy());
</script>
