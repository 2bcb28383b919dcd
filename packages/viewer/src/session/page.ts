import { badges, proofLine } from "../parts/badges";
import { fill, h } from "../parts/dom";
import type { Shortcut } from "../parts/keyboard";
import type { Opened, Screen } from "../parts/screen";
import { details, overview } from "./details";
import { webLink } from "./facts";
import { Player } from "./player";
import { toRows, type Row } from "./rows";
import { stage } from "./stage";
import { tabs, TABS } from "./tabs";
import { transport } from "./transport";

export function sessionPage(opened: Opened, startAt: number): Screen {
  const { session, warnings, resolution } = opened;
  const { info } = session;
  const rows = toRows(session);
  const findings = [...rows.problems, ...rows.remarks].sort((a, b) => a.t - b.t);
  const player = new Player(
    Math.max(info.duration_seconds, session.events.at(-1)?.t ?? 0, findings.at(-1)?.t ?? 0),
  );
  const lists = tabs(session, rows, player, select);
  const inspector = h(
    "section",
    { class: "details scrolls", "aria-label": "Details", tabindex: 0 },
    ...overview(opened),
  );
  let selected: Row | undefined;

  function select(row: Row): void {
    selected = row;
    player.seek(row.t);
    lists.highlight(row);
    fill(inspector, ...details(row, opened, rows.wording));
    inspector.scrollTop = 0;
  }

  function selectFinding(by: -1 | 1): void {
    // Several may share one moment, so time alone cannot say which is next.
    const at = selected?.t === player.t ? findings.indexOf(selected) : -1;
    const byTime =
      by > 0 ? findings.find(({ t }) => t >= player.t) : findings.findLast(({ t }) => t < player.t);
    const row = at < 0 ? byTime : findings[at + by];
    if (row) select(row);
  }

  const sign = (index: number): -1 | 1 => (index % 2 ? 1 : -1);
  const shortcuts: Shortcut[] = [
    { keys: [" "], does: "Play or pause", run: () => player.toggle() },
    {
      keys: ["ArrowLeft", "ArrowRight"],
      does: "Skip 5 seconds, or 1 with Shift",
      run: (index, { shiftKey }) => player.seek(player.t + sign(index) * (shiftKey ? 1 : 5)),
    },
    { keys: ["Home", "End"], does: "Start or end", run: (index) => player.seek(index * player.duration) },
    {
      keys: ["ArrowUp", "ArrowDown", "k", "j"],
      does: "Previous or next row",
      run: (index) => lists.move(sign(index)),
    },
    {
      keys: ["p", "n"],
      does: "Previous or next problem or remark",
      run: (index) => selectFinding(sign(index)),
    },
    {
      keys: TABS.map((_, index) => String(index + 1)),
      does: "Switch tab",
      run: (index) => lists.open(TABS[index]!),
    },
    { keys: ["/"], does: "Filter", run: lists.focusFilter },
    {
      keys: ["o"],
      does: "Open in editor",
      run: () => inspector.querySelector<HTMLElement>("a.source")?.click(),
    },
    { keys: ["m"], does: "Mute", run: () => player.set({ muted: !player.muted }) },
  ];

  const title = info.title || "Session";
  const started = new Date(info.started_at).toLocaleString(undefined, {
    dateStyle: "medium",
    timeStyle: "short",
  });
  const element = h(
    "main",
    { class: "session" },
    h(
      "div",
      { class: "heading" },
      h("h1", {}, title),
      badges(rows.problems.length, rows.remarks.length, resolution),
      h("p", { class: "muted" }, webLink(info.url), ` · ${started}`),
      proofLine(resolution),
      resolution?.reply && h("p", { class: "notice reply" }, resolution.reply),
      warnings.length > 0 && h("p", { class: "notice" }, warnings.join(" ")),
    ),
    h(
      "section",
      { class: "player", "aria-label": "Player" },
      stage(opened, player),
      transport(player, rows, select),
    ),
    lists.element,
    inspector,
  );
  player.seek(startAt);

  return {
    title,
    element,
    shortcuts,
    close() {
      player.pause();
      opened.close?.();
    },
  };
}
