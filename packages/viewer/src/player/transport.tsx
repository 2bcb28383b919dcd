/** @jsxImportSource preact */
import { clock } from "@showtell/analysis";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { plain } from "../parts/code-spans";
import { Icon } from "../parts/icon";
import { useShortcuts, directionOf } from "../parts/keyboard";
import { cellsOf, type Row, type Rows } from "../rows/rows";
import type { Player } from "./player";
import { usePlayer } from "./use-player";

const RATES = [0.5, 1, 1.5, 2, 4];
/** The timeline has this many slots, however many events there are. */
const SLOTS = 100;

interface TransportProps {
  player: Player;
  rows: Rows;
  select(row: Row): void;
}

/** The play button, and the timeline with its activity, problems and remarks. */
export function Transport({ player, rows, select }: TransportProps): VNode {
  const t = usePlayer(player, () => player.t);
  const playing = usePlayer(player, () => player.playing);
  const muted = usePlayer(player, () => player.muted);
  const rate = usePlayer(player, () => player.rate);
  // The same element is not drawn again, and this one would be at every frame.
  const overview = useMemo(() => <Overview player={player} rows={rows} select={select} />, [rows, select]);
  const time = `${clock(t)} / ${clock(player.duration)}`;
  const toggleSound = (): void => player.set({ muted: !player.muted });

  useShortcuts([
    { keys: [" "], does: "Play or pause", run: () => player.toggle() },
    {
      keys: ["ArrowLeft", "ArrowRight"],
      does: "Skip 5 seconds, or 1 with Shift",
      run: (index, { shiftKey }) => player.seek(player.t + directionOf(index) * (shiftKey ? 1 : 5)),
    },
    { keys: ["Home", "End"], does: "Start or end", run: (index) => player.seek(index * player.duration) },
    { keys: ["m"], does: "Mute", run: toggleSound },
  ]);

  return (
    <div class="transport">
      <button class="primary round" aria-label={playing ? "Pause" : "Play"} onClick={() => player.toggle()}>
        <Icon name={playing ? "pause" : "play"} />
      </button>
      <span class="time">{time}</span>
      <div class="timeline" style={{ "--played": `${fractionOf(t, player) * 100}%` }}>
        {overview}
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={time}
          max={player.duration}
          step="any"
          value={t}
          onInput={({ currentTarget }) => player.seek(currentTarget.valueAsNumber)}
        />
      </div>
      <select
        aria-label="Speed"
        value={rate}
        onChange={({ currentTarget }) => player.set({ rate: Number(currentTarget.value) })}
      >
        {RATES.map((value) => (
          <option key={value} value={value}>
            {value}×
          </option>
        ))}
      </select>
      <button class="round" aria-label={muted ? "Unmute" : "Mute"} onClick={toggleSound}>
        <Icon name={muted ? "muted" : "sound"} />
      </button>
    </div>
  );
}

function Overview({ player, rows, select }: TransportProps): VNode {
  const { marked, heights } = useMemo(() => {
    const slotOf = ({ t }: Row): number => Math.min(SLOTS - 1, Math.floor(fractionOf(t, player) * SLOTS));
    const firstsOf = (list: Row[]): Row[] => [
      ...new Map(list.toReversed().map((row) => [slotOf(row), row])).values(),
    ];
    const counts = new Array<number>(SLOTS).fill(0);
    for (const list of [rows.steps, rows.network, rows.console])
      for (const row of list) counts[slotOf(row)]!++;
    const busiest = Math.max(3, ...counts);
    return {
      marked: [...firstsOf(rows.remarks), ...firstsOf(rows.problems)],
      heights: counts.map((count) => Math.sqrt(count / busiest)),
    };
  }, [rows]);

  return (
    <>
      <div class="marks" aria-hidden="true">
        {marked.map((row) => (
          <span
            class={`mark ${row.tone}`}
            title={`${clock(row.t)} ${plain(cellsOf(row, rows.wording).text)}`}
            style={{ left: `${fractionOf(row.t, player) * 100}%` }}
            onClick={() => select(row)}
          />
        ))}
      </div>
      <div class="activity">
        {heights.map((height) => (
          <i style={{ height: `${height * 100}%` }} />
        ))}
      </div>
    </>
  );
}

function fractionOf(t: number, { duration }: Player): number {
  return Math.min(1, t / (duration || 1));
}
