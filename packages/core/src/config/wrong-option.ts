import { unobserved } from "../platform/patch";
import { currentStore } from "./store";

const told = new Set<string>();

/** Tells the app's `onError`, or in dev the console if there is none. Each mistake is told once. */
export function wrongOption(message: string): void {
  const store = currentStore();
  if (!store || told.has(message)) return;
  told.add(message);
  if (typeof store.options.onError === "function") store.fault(new Error(message));
  else if (store.dev) unobserved(() => console.warn(`[showtell] ${message}`));
}
