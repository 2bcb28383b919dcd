import { onUnmounted, ref } from "vue";

export function useNow(intervalMs) {
  const now = ref(Date.now());
  const timer = setInterval(() => (now.value = Date.now()), intervalMs);
  onUnmounted(() => clearInterval(timer));
  return now;
}
