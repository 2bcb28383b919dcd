import type { PageStore } from "@showtell/core/boot";

/** A chunk of its own, which keeps the list of the widget's chunks out of every production entry. */
export async function loadWidget(store: PageStore): Promise<void> {
  (await import("../widget")).createWidget(store);
}
