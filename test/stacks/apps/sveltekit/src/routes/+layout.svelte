<script>
  import { Recorder } from "showtell/svelte";

  const { children } = $props();
</script>

{@render children()}
<Recorder forceEnable saveTo="zip" />
