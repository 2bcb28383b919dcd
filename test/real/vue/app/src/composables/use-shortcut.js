import { onMounted, onUnmounted } from "vue";

/** Runs the action on Alt and a key. It goes by the key's code, since Option changes the letter on a Mac. */
export function useAltShortcut(code, action) {
  function onKeydown(event) {
    if (!event.altKey || event.code !== code) return;
    event.preventDefault();
    action();
  }
  onMounted(() => window.addEventListener("keydown", onKeydown));
  onUnmounted(() => window.removeEventListener("keydown", onKeydown));
}
