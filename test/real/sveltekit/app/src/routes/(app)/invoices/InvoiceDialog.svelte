<script>
  import { enhance } from "$app/forms";
  import DatePicker from "$lib/components/DatePicker.svelte";
  import Modal from "$lib/components/Modal.svelte";
  import Select from "$lib/components/Select.svelte";
  import { submit } from "$lib/forms.js";
  import { STATUS_LABELS, toFields } from "$lib/invoices.js";

  let { draft = $bindable(), customers, onclose } = $props();

  const id = $props.id();
  const statuses = Object.entries(STATUS_LABELS).map(([value, label]) => ({ value, label }));
  const save = submit({ fields: () => toFields(draft), onSuccess: () => onclose() });
</script>

<Modal title={draft.id ? `Edit ${draft.number}` : "New invoice"} {onclose}>
  <form method="POST" action="?/save" class="stack" use:enhance={save}>
    <label class="field">Work <input bind:value={draft.description} required /></label>
    <div class="columns">
      <div class="field">
        <label for="{id}-customer">Customer</label>
        <Select id="{id}-customer" items={customers} placeholder="Choose a customer" bind:value={draft.customerId} />
      </div>
      <div class="field">
        <label for="{id}-status">Status</label>
        <Select id="{id}-status" items={statuses} bind:value={draft.status} />
      </div>
      <label class="field">
        Amount <input inputmode="decimal" placeholder="0.00" bind:value={draft.amount} required />
      </label>
      <DatePicker label="Due date" bind:value={draft.dueOn} />
    </div>
    <label><input type="checkbox" bind:checked={draft.remind} /> Send a reminder when it is due</label>
    <div class="row end">
      <button type="button" onclick={onclose}>Cancel</button>
      <button class="primary">Save</button>
    </div>
  </form>
</Modal>
