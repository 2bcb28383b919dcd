import { readable } from "svelte/store";

export const now = readable(new Date(), (set) => {
  set(new Date());
  const timer = setInterval(() => set(new Date()), 1000);
  return () => clearInterval(timer);
});
