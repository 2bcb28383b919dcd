import { h, setText } from "../dom/h";
import type { TabContext } from "./controls";
import { eventsTab, stepsTab } from "./events";
import { mediaTab } from "./media";
import { remarksTab } from "./remarks";

interface Tabs {
  elements: HTMLElement[];
  /** Draws the open tab again, keeping the scroll position and, as nearly as it can, the focus. */
  redraw(): void;
}

export function createTabs(context: TabContext, root: ShadowRoot, beforeLeaving: () => void): Tabs {
  const { review, say } = context;
  const tabs = (
    [
      ["remarksTab", remarksTab(context)],
      ["stepsTab", stepsTab(context)],
      ["eventsTab", eventsTab(context, redraw)],
      ["mediaTab", mediaTab(context)],
    ] as const
  ).map(([id, tab], index) => {
    const tally = h("span", { class: "tally" });
    const attributes = { id, role: "tab", "aria-controls": "tab-panel", onclick: () => open(index) };
    return { ...tab, tally, handle: h("button", attributes, `${say(id)} `, tally) };
  });
  const content = h("div", { class: "content" });
  const panel = h("div", { id: "tab-panel", role: "tabpanel", tabindex: 0 });
  const controls = (): HTMLElement[] => [...content.querySelectorAll<HTMLElement>("[data-key]:enabled")];
  let current = 0;

  function redraw(): void {
    const focused = root.activeElement as HTMLElement | null;
    const place = controls().indexOf(focused!);
    const { scrollTop } = panel;
    content.replaceChildren(...tabs[current]!.draw().filter((node) => node !== false));
    panel.scrollTop = scrollTop;
    for (const { tally, count } of tabs) setText(tally, count().toLocaleString());
    if (!focused || (focused.isConnected && !focused.hidden)) return;
    const now = controls();
    const same = now.find(({ dataset }) => dataset.key === focused.dataset.key);
    (same ?? now[Math.min(place, now.length - 1)] ?? panel).focus();
  }

  function open(index: number): void {
    beforeLeaving();
    const { handle, header } = tabs[(current = index)]!;
    for (const tab of tabs) {
      tab.handle.setAttribute("aria-selected", String(tab.handle === handle));
      tab.handle.tabIndex = tab.handle === handle ? 0 : -1;
    }
    handle.focus();
    panel.setAttribute("aria-labelledby", handle.id);
    panel.replaceChildren(...(header ? [header] : []), content);
    panel.scrollTop = 0;
    redraw();
  }

  function onkeydown(event: KeyboardEvent): void {
    const moves: Record<string, number> = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      Home: 0,
      End: -1,
    };
    const next = moves[event.key];
    if (next === undefined) return;
    event.preventDefault();
    open((next + tabs.length) % tabs.length);
  }

  open(review.remarks.all().length ? 0 : 1);
  const list = h(
    "div",
    { role: "tablist", "aria-label": say("review"), onkeydown },
    ...tabs.map(({ handle }) => handle),
  );
  return { elements: [list, panel], redraw };
}
