<script>
  import Demo from "../demo/Demo.svelte";
</script>

<a href="/about">About</a>
<Demo />
