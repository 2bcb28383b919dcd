<script>
  import { STATUS_LABELS } from "$lib/invoices.js";

  let { status } = $props();
</script>

<span class="badge {status}">{STATUS_LABELS[status]}</span>
