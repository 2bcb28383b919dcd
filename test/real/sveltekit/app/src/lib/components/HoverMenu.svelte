<script>
  let { label, align = "left", children } = $props();
</script>

<div class="menu">
  <button type="button" class="trigger">{label} ▾</button>
  <div class="items popover" class:right={align === "right"}>{@render children()}</div>
</div>

<style>
  .menu {
    position: relative;
  }
  .trigger {
    padding: 16px 12px;
    border: 0;
    background: none;
  }
  .items {
    display: none;
    position: absolute;
    top: 100%;
    width: 190px;
  }
  .right {
    right: 0;
  }
  .menu:hover .items,
  .menu:has(:global(:focus-visible)) .items {
    display: grid;
  }
</style>
