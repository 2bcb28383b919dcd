import { buildReport, FREEZE_MS, isNoise } from "@showtell/analysis";
import type { Session } from "@showtell/format";
import { fill, h, type Child } from "../parts/dom";
import { plain, prose } from "../parts/prose";
import { virtualList } from "./list";
import type { Player } from "./player";
import { cellsOf, indexAt, type Row, type Rows } from "./rows";

export const TABS = ["problems", "steps", "remarks", "network", "console", "report"] as const;
type Tab = (typeof TABS)[number];

interface Tabs {
  element: HTMLElement;
  open(tab: Tab): void;
  /** Marks the row as selected, opening its list if need be. */
  highlight(row: Row): void;
  /** Selects the row before or after. */
  move(by: -1 | 1): void;
  focusFilter(): void;
}

/** The lists, which follow the player, and the report. */
export function tabs(session: Session, all: Rows, player: Player, select: (row: Row) => void): Tabs {
  let current: Tab = "steps";
  let rows: Row[] = [];
  let selected: Row | undefined;
  let shown = { selected: -1, reached: -1 };
  const searchable = new Map<Row, string>();

  const list = virtualList(all.wording, select);
  const query = h("input", {
    type: "search",
    "aria-label": "Filter",
    placeholder: "Filter",
    oninput: filter,
  });
  const troubleOnly = h("input", { type: "checkbox", onchange: filter });
  const withNoise = h("input", { type: "checkbox", onchange: filter });
  const empty = h("p", { class: "empty" });
  const panel = h("div", { class: "panel", id: "panel", role: "tabpanel" });
  const filters = h(
    "div",
    { class: "filters" },
    query,
    h("label", {}, troubleOnly, "Trouble only"),
    h("label", { title: "Hot reload, dev assets, extensions and brief freezes" }, withNoise, "Show noise"),
  );
  const buttons = TABS.map((tab) =>
    h(
      "button",
      { role: "tab", id: `tab-${tab}`, "aria-controls": "panel", onclick: () => open(tab) },
      tab[0]!.toUpperCase() + tab.slice(1),
      tab !== "report" && h("span", { class: "count" }, compact(all[tab].filter(isSignal).length)),
    ),
  );

  function textOf(row: Row): string {
    if (!searchable.has(row)) {
      const { tag, text, verbatim, aside = "" } = cellsOf(row, all.wording);
      searchable.set(row, `${tag} ${verbatim ? text : plain(text)} ${aside}`.toLowerCase());
    }
    return searchable.get(row)!;
  }

  function filter(): void {
    if (current === "report") return;
    const words = query.value.toLowerCase().split(/\s+/).filter(Boolean);
    const [needsTone, keepsNoise] = [troubleOnly.checked, withNoise.checked];
    rows = all[current].filter(
      (row) =>
        (row.tone || !needsTone) &&
        (keepsNoise || isSignal(row)) &&
        words.every((word) => textOf(row).includes(word)),
    );
    empty.hidden = rows.length > 0;
    fill(empty, all[current].length ? "Nothing matches the filters." : "None in this session.");
    draw();
  }

  /** Problems are worst first, so time does not run down their list. */
  const reachedNow = (): number => (current === "problems" ? rows.length : indexAt(rows, player.t));

  function draw(): void {
    shown = { selected: selected ? rows.indexOf(selected) : -1, reached: reachedNow() };
    list.show({ rows, ...shown });
    list.reveal(isAtSelection() || current === "problems" ? shown.selected : shown.reached);
  }

  const isAtSelection = (): boolean =>
    shown.selected >= 0 && Math.min(selected!.t, player.duration) === player.t;

  function open(tab: Tab): void {
    current = tab;
    buttons.forEach((button, index) => {
      button.setAttribute("aria-selected", String(TABS[index] === tab));
      button.tabIndex = TABS[index] === tab ? 0 : -1;
    });
    panel.setAttribute("aria-labelledby", `tab-${tab}`);
    fill(panel, ...(tab === "report" ? report(session) : [filters, list.element, empty]));
    filter();
  }

  function onkeydown(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const index = (TABS.indexOf(current) + by + TABS.length) % TABS.length;
    open(TABS[index]!);
    buttons[index]!.focus();
  }

  player.subscribe(() => {
    if (current !== "report" && reachedNow() !== shown.reached) draw();
  });
  open(current);

  return {
    element: h("div", { class: "tabs" }, h("div", { role: "tablist", onkeydown }, ...buttons), panel),
    open,
    highlight(row) {
      selected = row;
      const home = TABS.find((tab) => tab !== "report" && all[tab].includes(row));
      if (home && home !== current) open(home);
      else draw();
    },
    move(by) {
      const between = current === "problems" ? -1 : shown.reached + Number(by < 0);
      const from = isAtSelection() || current === "problems" ? shown.selected : between;
      const row = current !== "report" && rows[from + by];
      if (row) select(row);
    },
    focusFilter: () => query.select(),
  };
}

function isSignal(row: Row): boolean {
  if (!("event" in row)) return true;
  return row.event.type === "long_task" ? row.event.duration_ms >= FREEZE_MS : !isNoise(row.event);
}

function compact(count: number): string {
  return count.toLocaleString("en", { notation: "compact" });
}

function report(session: Session): Child[] {
  const text = buildReport(session);
  const onclick = (): Promise<void> =>
    navigator.clipboard.writeText(text).then(
      () => fill(copy, "Copied"),
      () => fill(copy, "Could not copy"),
    );
  const copy: HTMLElement = h("button", { class: "outlined copy", onclick }, "Copy");
  return [h("div", { class: "scrolls", tabindex: 0 }, copy, prose(text))];
}
