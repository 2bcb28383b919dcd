<script>
  import { writable } from "svelte/store";
  import { Shelf } from "./shelf.svelte.js";

  let { unit } = $props();
  let taken = $state({ today: 0 });
  const shelf = new Shelf();
  const waiting = writable(31);

  function take() {
    taken.today += 1;
    shelf.left -= 1;
    $waiting -= 2;
  }
</script>

<p>{$waiting} waiting</p>
<p id="left">{shelf.left} {unit}</p>
<button onclick={take}>Take</button>
