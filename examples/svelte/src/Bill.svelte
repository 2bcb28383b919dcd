<script>
  import { percentOf, TIPS } from "./tips.js";

  let total = $state(84);
  let people = $state(3);
  let percent = $state(10);
  const share = $derived((total * (1 + percent / 100)) / Math.max(people, 1));
</script>

<label class="row">Total <input type="number" min="0" bind:value={total} /></label>
<label class="row">People <input type="number" min="1" bind:value={people} /></label>
<div class="row">
  Tip
  <div class="tips">
    {#each TIPS as tip (tip.label)}
      <button aria-pressed={tip.percent === percent} onclick={() => (percent = percentOf(tip.label))}>
        {tip.label}
      </button>
    {/each}
  </div>
</div>
<div class="row share">Each pays <output>${share.toFixed(2)}</output></div>
