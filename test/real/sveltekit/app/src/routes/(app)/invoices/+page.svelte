<script>
  import { goto } from "$app/navigation";
  import { page } from "$app/state";
  import Select from "$lib/components/Select.svelte";
  import { formatMoney } from "$lib/format.js";
  import { STATUS_LABELS, toDraft } from "$lib/invoices.js";
  import { Selection } from "$lib/selection.svelte.js";
  import { withParams } from "$lib/urls.js";
  import InvoiceDialog from "./InvoiceDialog.svelte";
  import InvoiceDrawer from "./InvoiceDrawer.svelte";
  import InvoiceRow from "./InvoiceRow.svelte";

  let { data } = $props();
  let draft = $state(null);

  const selection = new Selection();
  const selected = $derived(selection.among(data.invoices));
  const selectedCents = $derived(selected.reduce((sum, { cents }) => sum + cents, 0));
  const customers = $derived(data.customers.map(({ id, name }) => ({ value: id, label: name })));

  const change = (params) => goto(withParams(page.url, params), { keepFocus: true, noScroll: true });
  const filter = (params) => change({ ...params, page: null });

  function search(event) {
    event.preventDefault();
    filter({ q: new FormData(event.currentTarget).get("q") });
  }
</script>

<svelte:head><title>Invoices · Tallybook</title></svelte:head>

<div class="spread">
  <h1>Invoices</h1>
  <button class="primary" onclick={() => (draft = toDraft())}>New invoice</button>
</div>

<div class="row filters">
  <form onsubmit={search}>
    <input name="q" type="search" placeholder="Search invoices" value={data.filters.q} />
  </form>
  <Select
    items={[{ value: "all", label: "All customers" }, ...customers]}
    value={data.filters.customer || "all"}
    onValueChange={(id) => filter({ customer: id === "all" ? null : id })}
  />
  <select name="status" value={data.filters.status} onchange={(event) => filter({ status: event.target.value })}>
    <option value="">Any status</option>
    {#each Object.entries(STATUS_LABELS) as [value, label] (value)}
      <option {value}>{label}</option>
    {/each}
  </select>
  {#if Object.values(data.filters).some(Boolean)}<a href="/invoices">Clear filters</a>{/if}
</div>

<table class="card data">
  <thead>
    <tr>
      <th></th>
      <th>Number</th>
      <th>Customer</th>
      <th>Work</th>
      <th>Due</th>
      <th>Status</th>
      <th class="number">Amount</th>
      <th></th>
    </tr>
  </thead>
  <tbody>
    {#each data.invoices as invoice (invoice.id)}
      <InvoiceRow {invoice} {selection} onedit={() => (draft = toDraft(invoice))} />
    {:else}
      <tr><td colspan="8" class="muted">No invoices match.</td></tr>
    {/each}
  </tbody>
</table>

<div class="spread">
  <p class="selected muted">{selected.length} selected, {formatMoney(selectedCents)}</p>
  <nav class="row pager">
    <span class="muted">{data.total} invoices</span>
    {#each { length: data.pageCount }, index}
      <a href={withParams(page.url, { page: index + 1 })} aria-current={data.pageNumber === index + 1 ? "page" : undefined}>
        {index + 1}
      </a>
    {/each}
  </nav>
</div>

{#if draft}
  <InvoiceDialog bind:draft {customers} onclose={() => (draft = null)} />
{/if}
{#if data.opened}
  <InvoiceDrawer invoice={data.opened} onclose={() => change({ invoice: null })} />
{/if}
