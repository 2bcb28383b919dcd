import { DATABASE_NAME } from "@showtell/core/platform/database-name";
import type { Store } from "@showtell/core/boot/store";
import { adoptStyles, WIDGET_TAG } from "@showtell/core/platform/dom";
import { listen } from "@showtell/core/platform/native";
import { stopAll, type Stop } from "@showtell/core/platform/stop";
import { h, setText } from "../dom/h";
import { keepOnTop } from "../shell/layer";
import type { Panels } from "../panels/panels";
import { createPosition, type Position } from "../shell/position";
import { shield } from "../shell/shield";
import { DEFAULT_SHORTCUT, matchesShortcut } from "../shell/shortcut";
import { BASE_STYLES } from "../shell/styles";

/** What the launcher, which is loaded first, lends to the panels. */
export interface Shell {
  store: Store;
  root: ShadowRoot;
  dock: HTMLElement;
  launcher: HTMLButtonElement;
  position: Position;
  render(): void;
  /** Here and not in the panels, or bundlers would merge their shared code and add a helper for that to every entry. */
  loadPointing(): Promise<typeof import("../point/point")>;
  loadMedia(): Promise<typeof import("../media/media")>;
}

/** Shows the one widget while any mount wants it, and for as long as a recording goes on. */
export function createWidget(store: Store): void {
  let shown: { render(): void; remove: Stop } | undefined;

  function update(): void {
    const { status } = store.state;
    const isMounted = [...store.mounts].some((mount) => mount.widget);
    if (status === "disabled" || (status === "idle" && !isMounted)) shown = void shown?.remove();
    else (shown ??= show(store)).render();
  }

  store.onMounts = update;
  store.api.subscribe(update);
  update();
}

const loadPointing: Shell["loadPointing"] = () => import("../point/point");
const loadMedia: Shell["loadMedia"] = () => import("../media/media");

function show(store: Store): { render(): void; remove: Stop } {
  const host = document.createElement(WIDGET_TAG);
  const root = host.attachShadow({ mode: "open" });
  const dock = root.appendChild(h("div", { class: "dock" }));
  const position = createPosition(dock);
  const layer = keepOnTop(host, dock);
  const caption = h("span");
  const onclick = (): void => void (position.wasDragged() || withPanels((panels) => panels.toggle()));
  const launcher = dock.appendChild(
    h("button", { class: "launcher", ...position.grip, onclick }, h("span", { class: "dot" }), caption),
  );
  let panels: Panels | undefined;
  let loading: Promise<Panels> | undefined;

  async function loadPanels(): Promise<Panels> {
    const [createPanels, engine] = await Promise.all([
      import("../panels/panels").then(({ createPanels }) => createPanels),
      store.load().then((lazy) => lazy.loadEngine(store)),
    ]);
    const shell = { store, root, dock, launcher, position, render, loadPointing, loadMedia };
    return (panels = createPanels(shell, engine));
  }

  function withPanels(use: (panels: Panels) => unknown): void {
    loading ??= loadPanels();
    loading.then(use).catch((error: unknown) => {
      if (!panels) loading = undefined;
      store.fault(error);
    });
  }

  function render(): void {
    const { theme = "system", zIndex, labels, startLabel, shortcut = DEFAULT_SHORTCUT } = store.options;
    dock.dataset.theme = theme;
    // The top layer is above every z-index, so a host that gives one does without it.
    dock.style.zIndex = String(zIndex ?? 2 ** 31 - 1);
    dock.popover = zIndex === undefined ? "manual" : null;
    setText(caption, startLabel ?? labels?.record ?? "Record");
    launcher.title = shortcut || "";
    layer.place();
    if (!loading && store.state.status !== "idle") withPanels(render);
    panels?.render();
    position.apply(store.options.position);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { shortcut = DEFAULT_SHORTCUT } = store.options;
    if (!shortcut || !matchesShortcut(event, shortcut)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    withPanels((loaded) => loaded.toggle());
  }

  void hasJournals().then((found) => found && withPanels((loaded) => loaded.checkShelf()));
  adoptStyles(root, BASE_STYLES, store.options.nonce);
  return {
    render,
    remove: stopAll([
      () => host.remove(),
      () => panels?.close(),
      layer.stop,
      listen(window, "keydown", onKeyDown, { passive: false }),
      shield(root),
    ]),
  };
}

async function hasJournals(): Promise<boolean> {
  try {
    return (await indexedDB.databases()).some(({ name }) => name === DATABASE_NAME);
  } catch {
    return false;
  }
}
