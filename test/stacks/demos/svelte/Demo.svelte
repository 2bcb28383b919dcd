<script lang="ts">
  import KitButton from "kit/svelte";
  import { onMount } from "svelte";
  import Card from "./Card.svelte";
  import { fail } from "./fail.js";
  import Hot from "./Hot.svelte";
  import HotRoot from "./HotRoot.svelte";
  import List from "./List.svelte";

  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- Stripping it moves every line below.
  type Unused = {
    a: string;
  };

  let mounted = false;
  let swapped = false;
  const [first, second] = ["Twin one", "Twin two"];
  const portal = (node) => void document.body.append(node);
  onMount(() => (mounted = true));
</script>

<main data-ready={mounted}>
  <button on:click={fail}>Plain</button>
  <Card>
    <button>Slotted</button>
  </Card>
  <button>{first}</button>
  <button>{second}</button>
  <KitButton>Library</KitButton>
  <div data-component="Toolbar">
    <button>Named</button>
  </div>
  {#if swapped}
    <button>After swap</button>
  {:else}
    <button on:click={() => (swapped = true)}>Before swap</button>
  {/if}
  <button use:portal>Portal</button>
  <Hot />
  <HotRoot />
  <List />
</main>
