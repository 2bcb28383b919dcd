<script>
  import { enhance } from "$app/forms";

  let { data, form } = $props();
</script>

<h1>Book seats</h1>
<p>{data.title}. Groups of four or more get 10% off.</p>
<form method="POST" use:enhance>
  <label>Name <input name="name" value={form?.name ?? ""} /></label>
  <label>Seats <input name="seats" inputmode="numeric" size="4" value={form?.seats ?? ""} /></label>
  <button>Book</button>
</form>
{#if form?.objection}
  <p role="alert">{form.objection}</p>
{/if}
