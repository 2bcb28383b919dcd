import { isElement, isTag, read, tagOf, WIDGET_TAG, type PageWindow, type Root } from "../platform/dom";
import { attempt, orUndefined } from "../platform/guard";
import { after, listen, observeMutations } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";

/** The document, with its open shadow roots and same-origin frames as they come and go. */
export interface Page {
  roots(): Root[];
  eachRoot(visit: (root: Root) => Stop): Stop;
  eachWindow(visit: (view: PageWindow) => Stop): Stop;
  stop: Stop;
}

type Visitor = (root: Root) => Stop;

const MIN_ROOTS_BEFORE_PRUNING = 200;

export function watchPage(): Page {
  const visitors = new Set<Visitor>();
  const visits = new Map<Root, Map<Visitor, Stop | undefined>>();
  let pruneAt = MIN_ROOTS_BEFORE_PRUNING;

  function add(root: Root | null | undefined): void {
    if (!root || visits.has(root)) return;
    if (visits.size >= pruneAt) prune();
    const stops = new Map<Visitor, Stop | undefined>();
    visits.set(root, stops);
    for (const visit of [...visitors])
      stops.set(
        visit,
        attempt(() => visit(root)),
      );
    for (const element of root.querySelectorAll("*")) addInside(element);
  }

  /**
   * `document.open()` keeps the document and its window, but removes every listener from both.
   * https://developer.mozilla.org/docs/Web/API/Document/open
   */
  function renew(root: Root): void {
    const stops = visits.get(root);
    if (!stops) return;
    for (const stop of [...stops.values()].reverse()) orUndefined(() => stop?.());
    visits.delete(root);
    add(root);
  }

  function watchRewrites(view: PageWindow): Stop {
    const root = view.document;
    // `write` opens a finished document without calling `open`.
    const rewrites = observeMutations(() => renew(root));
    rewrites.observe(root, { childList: true });
    return stopAll([
      () => rewrites.disconnect(),
      patch(
        view.Document.prototype,
        "open",
        ({ self }) =>
          () =>
            renew(self),
      ),
    ]);
  }

  function addInside(element: Element): void {
    if (tagOf(element) === WIDGET_TAG) return;
    add(read(element, "shadowRoot"));
    if (isTag(element, "iframe")) add(element.contentDocument);
  }

  /** Lets go of removed roots. One that returns is found again when the person reaches into it. */
  function prune(): void {
    for (const [root, stops] of visits) {
      if (isLive(root)) continue;
      stops.forEach((stop) => stop?.());
      visits.delete(root);
    }
    pruneAt = Math.max(MIN_ROOTS_BEFORE_PRUNING, 2 * visits.size);
  }

  function eachRoot(visit: Visitor): Stop {
    visitors.add(visit);
    for (const [root, stops] of visits)
      stops.set(
        visit,
        attempt(() => visit(root)),
      );
    return () => {
      visitors.delete(visit);
      for (const stops of visits.values()) {
        // The window of a frame that has since left the origin can no longer be touched.
        orUndefined(() => stops.get(visit)?.());
        stops.delete(visit);
      }
    };
  }

  function eachWindow(visit: (view: PageWindow) => Stop): Stop {
    // A frame keeps its window object when its first, blank document is replaced.
    const visited = new WeakMap<object, Stop>();
    return eachRoot((root) => {
      const view = (root as Document).defaultView;
      if (root.nodeType !== Node.DOCUMENT_NODE || !view) return () => {};
      visited.get(view.Object)?.();
      const stop = visit(view);
      visited.set(view.Object, stop);
      return stop;
    });
  }

  add(document);
  const stop = stopAll([
    eachWindow((view) => (view === window ? () => {} : watchRewrites(view))),
    eachRoot((root) =>
      listen(root, "load", ({ target }) => {
        if (!isElement(target) || !isTag(target, "iframe")) return;
        // Libraries add a blank frame for a moment, to borrow functions that nobody has wrapped.
        if (target.contentDocument?.URL === "about:blank") after(0, () => visitors.size && addInside(target));
        else addInside(target);
      }),
    ),
    eachWindow((view) =>
      stopAll([
        patch(view.Element.prototype, "attachShadow", ({ self }) => () => {
          // Later, because the component has yet to fill its root and set its own stylesheets.
          after(0, () => visitors.size && addInside(self));
        }),
        ...["pointerover", "focusin"].map((type) =>
          listen(view, type, (event) =>
            event.composedPath().slice(0, -1).filter(isElement).forEach(addInside),
          ),
        ),
      ]),
    ),
  ]);

  return { roots: () => [...visits.keys()].filter(isLive), eachRoot, eachWindow, stop };
}

function isLive(root: Root): boolean {
  return root.isConnected && (root.ownerDocument ?? root).defaultView !== null;
}
