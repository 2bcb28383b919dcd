import type { Store } from "@showtell/core/boot/store";

/** A chunk of its own, which keeps the list of the widget's chunks out of every production entry. */
export async function loadWidget(store: Store): Promise<void> {
  (await import("./widget")).createWidget(store);
}
