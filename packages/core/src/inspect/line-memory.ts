import { containerOf, isElement, read, rootOf } from "../platform/dom";

interface Block {
  lines: string[];
  /** How many nodes it took to read them. */
  nodes: number;
  /** The number of that reading. */
  readAt: number;
}

/** The lines of each block of the page, for as long as nothing in it changes. */
export interface LineMemory {
  /** Undefined unless the block was read in reading number `since`, or later. */
  recall(element: Element, since: number): Block | undefined;
  restyledAt(element: Element): number | undefined;
  keep(element: Element, lines: string[], nodes: number): void;
  noteField(field: Element): void;
  /** Begins the next reading, and forgets what these changes touch. All within a `restyled` element may look different. */
  renew(records: MutationRecord[], restyled: Iterable<Element>): void;
}

/** The attributes by which style sheets show and hide what an element holds. */
const RESTYLING = /^(?:class|open|hidden|data-state|aria-expanded)$/;

export function createLineMemory(): LineMemory {
  const blocks = new WeakMap<Element, Block>();
  const restylings = new WeakMap<Element, number>();
  /** An app that fills in a field leaves no record of it. */
  const fields = new Map<Element, string>();
  let forgotten = new Set<Element>();
  let reading = 0;

  function forget(start: Element | null): void {
    for (let element = start; element && !forgotten.has(element); element = parentOf(element)) {
      forgotten.add(element);
      blocks.delete(element);
    }
  }

  function restyle(element: Element): void {
    restylings.set(element, reading);
    forget(element);
  }

  function follow({ target, attributeName, addedNodes }: MutationRecord): void {
    const element = isElement(target) ? target : (target.parentElement ?? containerOf(rootOf(target)));
    // A host's children are drawn among the blocks of its shadow tree.
    if (element && (RESTYLING.test(attributeName ?? "") || read(element, "shadowRoot"))) restyle(element);
    else forget(element);
    // What comes back may have changed while it was away.
    for (const node of addedNodes) restylings.set(node as Element, reading);
  }

  return {
    restyledAt: (element) => restylings.get(element),
    keep: (element, lines, nodes) => void blocks.set(element, { lines, nodes, readAt: reading }),
    noteField: (field) => void fields.set(field, contentOf(field)),
    recall(element, since) {
      const block = blocks.get(element);
      return block && block.readAt >= since ? block : undefined;
    },
    renew(records, restyled) {
      reading++;
      forgotten = new Set();
      records.forEach(follow);
      for (const element of restyled) restyle(element);
      for (const [field, content] of fields) {
        if (field.isConnected && contentOf(field) === content) continue;
        fields.delete(field);
        forget(field);
      }
    },
  };
}

/** As it is drawn. */
function parentOf(element: Element): Element | null {
  return read(element, "assignedSlot") ?? read(element, "parentElement") ?? containerOf(rootOf(element));
}

function contentOf(field: Element): string {
  const { checked, value, selectedOptions } = field as HTMLInputElement & HTMLSelectElement;
  return `${checked} ${selectedOptions?.length} ${value}`;
}
