<script>
  import { Recorder } from "showtell/svelte";
  import "../app.css";

  let { children } = $props();
</script>

<nav><a href="/">Workshops</a></nav>
<main>{@render children()}</main>
<Recorder />
