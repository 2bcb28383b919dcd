<script>
  import { Recorder } from "showtell/svelte";
  import Bill from "./Bill.svelte";
</script>

<main>
  <h1>Split the bill</h1>
  <Bill />
</main>
<Recorder forceEnableParam />
