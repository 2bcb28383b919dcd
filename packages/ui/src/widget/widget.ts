import type { PageStore } from "@showtell/core/boot";
import { adoptStyles, DATABASE_NAME, listen, stopAll, WIDGET_TAG, type Stop } from "@showtell/core/platform";
import { h, setText } from "../dom/h";
import type { Panels } from "../panels/panels";
import { keepOnTop } from "../shell/layer";
import { createPosition } from "../shell/position";
import { shield } from "../shell/shield";
import { DEFAULT_SHORTCUT, matchesShortcut } from "../shell/shortcut";
import { BASE_STYLES } from "../shell/styles";
import { loadPanelsCode } from "./lazy";

interface Shown {
  render(): void;
  hasCard(): boolean;
  remove: Stop;
}

/** Shows the one widget while any mount wants it, and for as long as a recording goes on. */
export function createWidget(store: PageStore): void {
  let shown: Shown | undefined;
  /** An error page unmounts the app in mid-recording, and the person must still be told how that ended. */
  let owesOutcome = false;

  function update(): void {
    const { status } = store.state;
    const isMounted = [...store.mounts].some((mount) => mount.widget);
    const isResting = status === "disabled" || status === "idle";
    const isWanted = !isResting || (status === "idle" && isMounted);
    if (isMounted) owesOutcome = !isResting;
    if (isWanted) shown ??= show(store, update);
    if (isWanted || owesOutcome) shown?.render();
    if (isWanted || (owesOutcome && shown?.hasCard())) return;
    shown?.remove();
    shown = undefined;
    owesOutcome = false;
  }

  store.onMounts = update;
  store.api.subscribe(update);
  update();
}

function show(store: PageStore, update: () => void): Shown {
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
      loadPanelsCode().then(({ createPanels }) => createPanels),
      store.load().then((lazy) => lazy.loadEngine(store)),
    ]);
    const shell = { store, root, dock, launcher, position, render: update };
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
    if (!loading && (store.state.status !== "idle" || store.lookBack)) withPanels(render);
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

  void hasJournals().then((found) => found && withPanels((loaded) => loaded.refreshStored()));
  adoptStyles(root, BASE_STYLES, store.options.nonce);
  return {
    render,
    hasCard: () => dock.querySelector(".card") !== null,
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
