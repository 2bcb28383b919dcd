<script>
  import { formatMoney } from "#lib/format.js";

  let { data } = $props();
</script>

<h1>Workshops</h1>
<table>
  <thead><tr><th>Workshop</th><th>Price of a seat</th></tr></thead>
  <tbody>
    {#each data.workshops as { slug, title, cents } (slug)}
      <tr>
        <td><a href="/workshops/{slug}">{title}</a></td>
        <td>{formatMoney(cents)}</td>
      </tr>
    {/each}
  </tbody>
</table>
