<script>
  import { enhance } from "$app/forms";
  import { page } from "$app/state";
  import StatusBadge from "$lib/components/StatusBadge.svelte";
  import { formatDay, formatMoney } from "$lib/format.js";
  import { submit } from "$lib/forms.js";
  import { withParams } from "$lib/urls.js";

  let { invoice, selection, onedit } = $props();
</script>

<tr>
  <td>
    <input type="checkbox" checked={selection.ids.has(invoice.id)} onchange={() => selection.toggle(invoice.id)} />
  </td>
  <td>{invoice.number}</td>
  <td>{invoice.customer.name}</td>
  <td>{invoice.description}</td>
  <td>{formatDay(invoice.dueOn)}</td>
  <td><StatusBadge status={invoice.status} /></td>
  <td class="number">{formatMoney(invoice.cents)}</td>
  <td>
    <div class="row end">
      <a href={withParams(page.url, { invoice: invoice.id })} data-sveltekit-noscroll>View</a>
      <button class="link" onclick={onedit}>Edit</button>
      <form method="POST" action="?/pay" use:enhance={submit()}>
        <input type="hidden" name="id" value={invoice.id} />
        <button class="link" disabled={invoice.status === "paid"}>Mark paid</button>
      </form>
      <form method="POST" action="?/delete" use:enhance={submit({ question: () => `Delete ${invoice.number}?` })}>
        <input type="hidden" name="id" value={invoice.id} />
        <button class="link danger">Delete</button>
      </form>
    </div>
  </td>
</tr>
