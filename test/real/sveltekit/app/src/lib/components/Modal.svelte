<script>
  import { Dialog } from "bits-ui";

  let { title, variant = "dialog", onclose, children } = $props();
</script>

<Dialog.Root bind:open={() => true, onclose}>
  <Dialog.Portal>
    <Dialog.Overlay class="overlay" />
    <Dialog.Content class={variant}>
      <Dialog.Title class="title">{title}</Dialog.Title>
      {@render children()}
      <Dialog.Close class="close" aria-label="Close">×</Dialog.Close>
    </Dialog.Content>
  </Dialog.Portal>
</Dialog.Root>
