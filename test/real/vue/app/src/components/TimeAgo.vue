<script setup>
import { useNow } from "@/composables/use-now";
import { formatAgo, formatTime } from "@/utils/format";

defineProps({ time: { type: String, required: true } });
const now = useNow(30_000);
</script>

<template>
  <span class="muted" :title="formatTime(time)">{{ formatAgo(time, now) }}</span>
</template>
