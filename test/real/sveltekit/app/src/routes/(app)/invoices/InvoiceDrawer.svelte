<script>
  import { enhance } from "$app/forms";
  import Modal from "$lib/components/Modal.svelte";
  import StatusBadge from "$lib/components/StatusBadge.svelte";
  import TimeAgo from "$lib/components/TimeAgo.svelte";
  import { formatDay, formatMoney } from "$lib/format.js";
  import { submit } from "$lib/forms.js";

  let { invoice, onclose } = $props();
  let text = $state("");
</script>

<Modal variant="drawer" title={invoice.number} {onclose}>
  <dl>
    <dt>Customer</dt>
    <dd>{invoice.customer.name}</dd>
    <dt>Work</dt>
    <dd>{invoice.description}</dd>
    <dt>Amount</dt>
    <dd>{formatMoney(invoice.cents)}</dd>
    <dt>Due</dt>
    <dd>{formatDay(invoice.dueOn)}</dd>
    <dt>Status</dt>
    <dd><StatusBadge status={invoice.status} /></dd>
    <dt>Created</dt>
    <dd><TimeAgo time={invoice.createdAt} /></dd>
  </dl>

  <h2>Comments</h2>
  <ul class="feed comments">
    {#each invoice.comments as comment (comment.id)}
      <li>
        <div class="spread"><strong>{comment.author}</strong> <TimeAgo time={comment.createdAt} /></div>
        {comment.text}
      </li>
    {:else}
      <li class="muted">No comments yet.</li>
    {/each}
  </ul>
  <form method="POST" action="?/comment" class="stack" use:enhance={submit({ onSuccess: () => (text = "") })}>
    <input type="hidden" name="id" value={invoice.id} />
    <textarea name="text" rows="3" placeholder="Write a comment" bind:value={text} required></textarea>
    <div class="row"><button class="primary">Add comment</button></div>
  </form>
</Modal>

<style>
  dl {
    display: grid;
    grid-template-columns: 100px 1fr;
    gap: 8px;
    margin: 0;
  }
  dt {
    color: var(--muted);
  }
  dd {
    margin: 0;
  }
  .comments {
    margin-bottom: 16px;
  }
  .comments li {
    padding-inline: 0;
  }
</style>
