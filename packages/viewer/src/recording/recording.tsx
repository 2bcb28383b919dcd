/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Overview } from "../details/overview";
import { RowDetails } from "../details/row-details";
import { Icon } from "../parts/icon";
import { directionOf, useShortcuts } from "../parts/keyboard";
import { SoughtContext } from "../parts/text";
import type { Player } from "../player/player";
import { Stage } from "../player/stage";
import { Transport } from "../player/transport";
import type { Row, Rows } from "../rows/rows";
import type { Place } from "./place";
import { Tabs } from "./tabs";

interface RecordingProps {
  rows: Rows;
  player: Player;
  place: Place;
}

/** The player, the lists, and the details of the selected row. */
export function Recording({ rows, player, place }: RecordingProps): VNode {
  const { selected, select } = place;
  const findings = useMemo(() => [...rows.problems, ...rows.remarks].sort((a, b) => a.t - b.t), [rows]);

  function selectFinding(by: -1 | 1): void {
    // Several may share one moment, so time alone cannot say which is next.
    const at = selected?.t === player.t ? findings.indexOf(selected) : -1;
    const byTime =
      by > 0 ? findings.find(({ t }) => t >= player.t) : findings.findLast(({ t }) => t < player.t);
    const row = at < 0 ? byTime : findings[at + by];
    if (row) select(row);
  }

  useShortcuts([
    {
      keys: ["p", "n"],
      does: "Previous or next problem or remark",
      run: (index) => selectFinding(directionOf(index)),
    },
  ]);
  useLayoutEffect(() => () => player.pause(), []);

  return (
    <SoughtContext value={place.sought}>
      <div class="recording">
        <section class="player" aria-label="Player">
          <Stage player={player} />
          <Transport player={player} rows={rows} select={select} />
        </section>
        <Tabs rows={rows} place={place} player={player} />
        <Details rows={rows} place={place} />
      </div>
    </SoughtContext>
  );
}

/** On a narrow screen, a selected row's details are a sheet over the lower half. */
function Details({ rows, place }: Omit<RecordingProps, "player">): VNode {
  const { selected, select, deselect, tab } = place;
  const element = useRef<HTMLElement>(null);

  /** The button that leads to another row goes with these details, so the focus moves to the list. */
  function follow(row: Row): void {
    select(row);
    document.querySelector<HTMLElement>(".list")?.focus({ preventScroll: true });
  }

  // Each row starts afresh, with its trees closed.
  const content = useMemo(
    () =>
      selected ? <RowDetails key={selected} row={selected} rows={rows} select={follow} /> : <Overview />,
    [selected],
  );

  useShortcuts([
    {
      keys: ["o"],
      does: "Open in editor",
      run: () => element.current!.querySelector<HTMLElement>("a.source")?.click(),
    },
    { keys: ["Escape"], does: "Close the details", run: deselect },
  ]);

  useLayoutEffect(() => {
    const details = element.current!;
    if (getComputedStyle(details).position === "fixed")
      document.querySelector(".tabs")!.scrollIntoView({ block: "nearest" });
    details.scrollTop = 0;
    if (place.found) [...details.querySelectorAll("mark")].at(-1)?.scrollIntoView({ block: "nearest" });
  }, [selected]);

  return (
    <section
      ref={element}
      class={`details scrolls ${selected && tab !== "report" ? "sheet" : ""}`}
      aria-label="Details"
      tabIndex={0}
    >
      {selected && (
        <button class="round close" aria-label="Close the details" onClick={deselect}>
          <Icon name="cross" />
        </button>
      )}
      <div class="columns">{content}</div>
    </section>
  );
}
