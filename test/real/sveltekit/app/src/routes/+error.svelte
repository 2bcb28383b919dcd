<script>
  import { page } from "$app/state";
</script>

<main>
  <h1>{page.error.message}</h1>
  <a href="/invoices">Back to the invoices</a>
</main>
