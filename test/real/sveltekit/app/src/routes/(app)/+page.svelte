<script>
  import StatusBadge from "$lib/components/StatusBadge.svelte";
  import TimeAgo from "$lib/components/TimeAgo.svelte";
  import { formatMoney } from "$lib/format.js";

  let { data } = $props();
</script>

<svelte:head><title>Overview · Tallybook</title></svelte:head>

<h1>Overview</h1>
<div class="totals">
  {#each data.totals as { status, count, cents } (status)}
    <a class="card" href="/invoices?status={status}">
      <StatusBadge {status} />
      <strong>{formatMoney(cents)}</strong>
      <span class="muted">{count} invoices</span>
    </a>
  {/each}
</div>

<h2>Latest invoices</h2>
<ul class="card feed">
  {#each data.latest as invoice (invoice.id)}
    <li class="spread">
      <span><a href="/invoices?invoice={invoice.id}">{invoice.number}</a> for {invoice.customer.name}</span>
      <TimeAgo time={invoice.createdAt} />
    </li>
  {/each}
</ul>

<style>
  .totals {
    display: grid;
    grid-template-columns: repeat(4, 1fr);
    gap: 16px;
  }
  .totals a {
    display: grid;
    justify-items: start;
    gap: 6px;
    padding: 18px;
    color: inherit;
  }
  strong {
    font-size: 24px;
  }
</style>
