<script>
  import { Recorder } from "showtell/svelte";
  import Demo from "../demo/Demo.svelte";
</script>

<Demo />
<Recorder forceEnable saveTo="zip" />
