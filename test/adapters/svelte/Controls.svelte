<script>
  import { recorderStore } from "showtell/svelte";
  import { toStore } from "svelte/store";

  const { options } = $props();
  const recorder = recorderStore(toStore(() => options));
</script>

<p>
  <output>{$recorder.status}</output>
  <button onclick={() => recorder.start({ screen: false, microphone: false, screenshots: false })}>Begin</button>
  <button onclick={recorder.pause}>Hold</button>
  <button onclick={recorder.stop}>Finish</button>
</p>
