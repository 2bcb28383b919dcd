/** @jsxImportSource preact */
import type { ComponentChild, VNode } from "preact";
import { useState } from "preact/hooks";

interface SomeProps<Item> {
  of: Item[];
  /** How many are shown at first, and added by each press. */
  page?: number;
  /** The index of an item that must be among those shown. */
  through?: number;
  children(item: Item, index: number): ComponentChild;
}

/** The first items of a list that may be very long, and a button for more. */
export function Some<Item>({ of: items, page = 20, through = 0, children }: SomeProps<Item>): VNode {
  const [asked, setAsked] = useState(page);
  const shown = Math.max(asked, through + 1);
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <button class="link" onClick={() => setAsked(shown + page)}>
          Show more ({(items.length - shown).toLocaleString("en")} left)
        </button>
      )}
    </>
  );
}
