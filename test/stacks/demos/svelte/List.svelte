<script>
  let length = 0;
</script>

<button on:click={() => (length = 15000)}>Fill</button>
<ul>
  {#each { length } as _, index}
    <li>
      <b>Row {index + 1}</b>
    </li>
  {/each}
</ul>
