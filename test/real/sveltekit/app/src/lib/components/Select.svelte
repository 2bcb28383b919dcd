<script>
  import { Select } from "bits-ui";

  let { value = $bindable(""), items, placeholder, onValueChange, id } = $props();
  const selected = $derived(items.find((item) => item.value === value));
</script>

<Select.Root type="single" bind:value {items} {onValueChange}>
  <Select.Trigger {id} class="select">{selected?.label ?? placeholder}</Select.Trigger>
  <Select.Portal>
    <Select.Content class="popover options" sideOffset={4} align="start">
      <Select.Viewport>
        {#each items as item (item.value)}
          <Select.Item class="option" value={item.value} label={item.label}>{item.label}</Select.Item>
        {/each}
      </Select.Viewport>
    </Select.Content>
  </Select.Portal>
</Select.Root>
