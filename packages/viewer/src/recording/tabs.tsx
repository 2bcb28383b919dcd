/** @jsxImportSource preact */
import { buildReport } from "@showtell/analysis";
import type { Session } from "@showtell/format";
import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { useShortcuts } from "../parts/keyboard";
import { useOpened } from "../parts/opened";
import { Prose } from "../parts/prose";
import type { Player } from "../player/player";
import { isSignal } from "../rows/filter";
import { LISTS, type ListName, type Rows } from "../rows/rows";
import { ListPanel } from "./list-panel";
import { TABS, type Place } from "./place";

/** The lists and the report. */
export function Tabs({ rows, place, player }: { rows: Rows; place: Place; player: Player }): VNode {
  const { session } = useOpened();
  const { tab, open } = place;
  const counts = useMemo(
    () => new Map<string, string>(LISTS.map((list) => [list, countOf(list, rows, session)])),
    [rows],
  );

  useShortcuts([
    {
      keys: TABS.map((_, index) => String(index + 1)),
      does: "Switch tab",
      run: (index) => open(TABS[index]!),
    },
  ]);

  function onKeyDown(event: KeyboardEvent): void {
    const by = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!by) return;
    event.preventDefault();
    const next = TABS.at((TABS.indexOf(tab) + by) % TABS.length)!;
    open(next);
    document.getElementById(`tab-${next}`)!.focus();
  }

  return (
    <div class="tabs">
      <div role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((name) => (
          <button
            key={name}
            role="tab"
            id={`tab-${name}`}
            aria-controls="panel"
            aria-selected={name === tab}
            tabIndex={name === tab ? 0 : -1}
            onClick={() => open(name)}
          >
            {name[0]!.toUpperCase() + name.slice(1)} <span class="count">{counts.get(name)}</span>
          </button>
        ))}
      </div>
      <div class="panel" id="panel" role="tabpanel" aria-labelledby={`tab-${tab}`}>
        {tab === "report" ? (
          <Report />
        ) : (
          <ListPanel
            name={tab}
            all={rows}
            place={place}
            player={player}
            lacking={lackingFile(tab, session)}
          />
        )}
      </div>
    </div>
  );
}

/** The file that a list comes from, if it is not whole. Finding nothing in it then proves nothing. */
function lackingFile(list: ListName, { info }: Session): string | undefined {
  const file = list === "remarks" ? "remarks.json" : "events.json";
  return info.not_captured.some(({ what, why }) => what === "data" && why.startsWith(file))
    ? file
    : undefined;
}

function countOf(list: ListName, rows: Rows, session: Session): string {
  const count = rows[list].filter(isSignal).length;
  const compact = count.toLocaleString("en", { notation: "compact" });
  if (!lackingFile(list, session)) return compact;
  return count ? `${compact}+` : "unknown";
}

function Report(): VNode {
  const { session } = useOpened();
  const text = useMemo(() => buildReport(session), [session]);
  const [label, setLabel] = useState("Copy");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setLabel("Copied");
    } catch {
      setLabel("Could not copy");
    }
  }
  return (
    <div class="scrolls" tabIndex={0}>
      <button class="outlined copy" onClick={copy}>
        {label}
      </button>
      <Prose text={text} />
    </div>
  );
}
