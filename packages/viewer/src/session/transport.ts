import { clock } from "@showtell/analysis";
import { fill, h, icon, styled } from "../parts/dom";
import { plain } from "../parts/prose";
import type { Player } from "./player";
import { cellsOf, type Row, type Rows } from "./rows";

const RATES = [0.5, 1, 1.5, 2, 4];
/** The timeline has this many slots, however many events there are. */
const SLOTS = 100;

/** The play button, and the timeline with its activity, problems and remarks. */
export function transport(player: Player, rows: Rows, select: (row: Row) => void): HTMLElement {
  const fractionOf = (t: number): number => Math.min(1, t / (player.duration || 1));
  const slotOf = ({ t }: Row): number => Math.min(SLOTS - 1, Math.floor(fractionOf(t) * SLOTS));

  function marks(list: Row[]): HTMLElement[] {
    const firsts = new Map(list.toReversed().map((row) => [slotOf(row), row]));
    return [...firsts.values()].map((row) => {
      const title = `${clock(row.t)} ${plain(cellsOf(row, rows.wording).text)}`;
      const mark = h("span", { class: `mark ${row.tone}`, title, onclick: () => select(row) });
      return styled(mark, { left: `${fractionOf(row.t) * 100}%` });
    });
  }

  const counts = new Array<number>(SLOTS).fill(0);
  for (const list of [rows.steps, rows.network, rows.console]) for (const row of list) counts[slotOf(row)]!++;
  const busiest = Math.max(3, ...counts);
  const bars = counts.map((count) => styled(h("i"), { height: `${Math.sqrt(count / busiest) * 100}%` }));

  const slider = h("input", {
    type: "range",
    "aria-label": "Time",
    max: player.duration,
    step: "any",
    oninput: () => player.seek(slider.valueAsNumber),
  });
  const timeline = h(
    "div",
    { class: "timeline" },
    h("div", { class: "marks", "aria-hidden": "true" }, ...marks(rows.remarks), ...marks(rows.problems)),
    h("div", { class: "activity" }, ...bars),
    slider,
  );
  const play = h("button", { class: "primary round", onclick: () => player.toggle() });
  const mute = h("button", { class: "round", onclick: () => player.set({ muted: !player.muted }) });
  const time = h("span", { class: "time" });
  const rate = h(
    "select",
    { "aria-label": "Speed", onchange: () => player.set({ rate: Number(rate.value) }) },
    ...RATES.map((value) => h("option", { value, selected: value === 1 }, `${value}×`)),
  );

  player.subscribe(() => {
    const text = `${clock(player.t)} / ${clock(player.duration)}`;
    if (time.textContent !== text) fill(time, (slider.ariaValueText = text));
    slider.valueAsNumber = player.t;
    styled(timeline, { "--played": `${fractionOf(player.t) * 100}%` });
    relabel(play, player.playing ? "Pause" : "Play", player.playing ? "pause" : "play");
    relabel(mute, player.muted ? "Unmute" : "Mute", player.muted ? "muted" : "sound");
  });

  return h("div", { class: "transport" }, play, time, timeline, rate, mute);
}

function relabel(button: HTMLElement, label: string, picture: Parameters<typeof icon>[0]): void {
  if (button.getAttribute("aria-label") === label) return;
  button.setAttribute("aria-label", label);
  fill(button, icon(picture));
}
