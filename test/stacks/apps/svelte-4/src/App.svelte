<script>
  import { recorderWidget } from "showtell/svelte";
  import Demo from "./demo/Demo.svelte";
</script>

<Demo />
<div use:recorderWidget={{ forceEnable: true, saveTo: "zip" }}></div>
