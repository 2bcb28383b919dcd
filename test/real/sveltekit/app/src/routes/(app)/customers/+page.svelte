<script>
  import { formatMoney } from "$lib/format.js";

  const ORDERS = {
    Name: (a, b) => a.name.localeCompare(b.name),
    Balance: (a, b) => b.openCents - a.openCents,
  };

  let { data } = $props();
  let order = $state("Name");
  const customers = $derived(data.customers.toSorted(ORDERS[order]));
</script>

<svelte:head><title>Customers · Tallybook</title></svelte:head>

<div class="spread">
  <h1>Customers</h1>
  <div class="row">
    <span class="muted">Sort by</span>
    {#each Object.keys(ORDERS) as name (name)}
      <label><input type="radio" name="order" value={name} bind:group={order} /> {name}</label>
    {/each}
  </div>
</div>
<table class="card data">
  <thead>
    <tr><th>Name</th><th>City</th><th>Email</th><th class="number">Open balance</th><th></th></tr>
  </thead>
  <tbody>
    {#each customers as customer (customer.id)}
      <tr>
        <td>{customer.name}</td>
        <td>{customer.city}</td>
        <td>{customer.email}</td>
        <td class="number">{formatMoney(customer.openCents)}</td>
        <td class="number"><a href="/invoices?customer={customer.id}">{customer.invoiceCount} invoices</a></td>
      </tr>
    {/each}
  </tbody>
</table>
