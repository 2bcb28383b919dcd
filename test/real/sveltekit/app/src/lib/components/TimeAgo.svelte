<script>
  import { now } from "$lib/clock.js";
  import { timeAgo } from "$lib/format.js";

  let { time } = $props();
</script>

<time class="muted" datetime={time}>{timeAgo(time, $now)}</time>
