/** @jsxImportSource preact */
import { wordsOf } from "@showtell/format";
import type { VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { directionOf, useShortcuts } from "../parts/keyboard";
import type { Player } from "../player/player";
import { usePlayer } from "../player/use-player";
import { passes } from "../rows/filter";
import { indexAt, type ListName, type Rows } from "../rows/rows";
import { List } from "./list";
import type { Place } from "./place";

interface ListPanelProps {
  name: ListName;
  all: Rows;
  place: Place;
  player: Player;
  /** The file that the rows come from, if it is missing or damaged. */
  lacking?: string;
}

/** One tab's rows, which follow the player, under its filters. */
export function ListPanel({ name, all, place, player, lacking }: ListPanelProps): VNode {
  const { filter, setFilter, select } = place;
  const search = useRef<HTMLInputElement>(null);
  const rows = useMemo(() => {
    const words = wordsOf(filter.query);
    return all[name].filter((row) => passes(row, filter, words, all));
  }, [name, filter]);
  const selected = useMemo(
    () => (place.selected ? rows.indexOf(place.selected) : -1),
    [rows, place.selected],
  );

  // Problems are worst first, so time does not run down their list.
  const isTimed = name !== "problems";
  const reached = usePlayer(player, () => (isTimed ? indexAt(rows, player.t) : rows.length));
  const followsSelection = usePlayer(
    player,
    () => !isTimed || (selected >= 0 && Math.min(rows[selected]!.t, player.duration) === player.t),
  );

  function move(by: -1 | 1): void {
    const row = rows[(followsSelection ? selected : reached + Number(by < 0)) + by];
    if (row) select(row);
  }

  useShortcuts([
    {
      keys: ["ArrowUp", "ArrowDown", "k", "j"],
      does: "Previous or next row",
      run: (index) => move(directionOf(index)),
    },
    { keys: ["/"], does: "Filter", run: () => search.current!.select() },
  ]);

  const none = lacking ? `Unknown: ${lacking} is missing or damaged.` : "None in this session.";
  return (
    <>
      <div class="filters">
        <input
          ref={search}
          type="search"
          aria-label="Filter"
          placeholder={`Filter ${name}`}
          value={filter.query}
          onInput={({ currentTarget }) => setFilter({ query: currentTarget.value })}
        />
        <label>
          <input
            type="checkbox"
            checked={filter.troubleOnly}
            onChange={({ currentTarget }) => setFilter({ troubleOnly: currentTarget.checked })}
          />
          Trouble only
        </label>
        <label title="Hot reload, dev assets, extensions and brief freezes">
          <input
            type="checkbox"
            checked={filter.withNoise}
            onChange={({ currentTarget }) => setFilter({ withNoise: currentTarget.checked })}
          />
          Show noise
        </label>
      </div>
      {rows.length ? (
        <List
          rows={rows}
          wording={all.wording}
          selected={selected}
          reached={reached}
          followed={followsSelection ? selected : reached}
          select={select}
        />
      ) : (
        <p class="empty">{all[name].length ? "Nothing matches the filters." : none}</p>
      )}
    </>
  );
}
