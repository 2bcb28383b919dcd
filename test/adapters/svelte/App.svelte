<script>
  import { Recorder, recorderWidget } from "showtell/svelte";
  import { hear } from "../shared.js";
  import Controls from "./Controls.svelte";

  const { recorders, options, headless } = $props();
</script>

<main>
  <h1>Edition 1</h1>
  {#if headless}<Controls options={headless} />{/if}
  {#if recorders > 0}
    <Recorder
      forceEnableParam
      {...options}
      onClick={hear("click")}
      onStatusChange={hear("status")}
      onSessionComplete={hear("complete")}
    />
  {/if}
  {#if recorders > 1}<div use:recorderWidget={options}></div>{/if}
</main>
