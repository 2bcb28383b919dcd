<script>
  import { Recorder } from "showtell/svelte";
  import { Toaster } from "svelte-sonner";
  import "../app.css";

  let { children } = $props();
</script>

{@render children()}
<Toaster position="bottom-left" richColors />
<Recorder />
