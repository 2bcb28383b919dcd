<script>
  import { browser } from "$app/environment";
  import { now } from "$lib/clock.js";
</script>

<!-- The server does not know the visitor's time zone. -->
<time class="clock muted">{browser ? $now.toLocaleTimeString("en-US") : ""}</time>
