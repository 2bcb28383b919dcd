import { SvelteSet } from "svelte/reactivity";

export class Selection {
  ids = new SvelteSet();

  toggle(id) {
    if (!this.ids.delete(id)) this.ids.add(id);
  }

  among(rows) {
    return rows.filter(({ id }) => this.ids.has(id));
  }
}
