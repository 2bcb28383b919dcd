/** @jsxImportSource preact */
import { lacksEvents } from "@showtell/analysis";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { useAddress, useTitle, type Address } from "./parts/address";
import { Badges, ProofLine, VERDICTS } from "./parts/badges";
import { useEditor } from "./parts/editor";
import { useShortcuts } from "./parts/keyboard";
import { OpenedContext, type Opened } from "./parts/opened";
import { WebLink } from "./parts/text";
import { Time } from "./parts/time";
import { Player } from "./player/player";
import { usePlayer } from "./player/use-player";
import { addressOf, usePlace } from "./recording/place";
import { Recording } from "./recording/recording";
import { toRows } from "./rows/rows";
import { Runs } from "./runs/runs";
import { awaitsAnswer, useRuns } from "./runs/use-runs";
import type { Served } from "./sources/server";

type View = "recording" | "runs";

interface SessionPageProps {
  opened: Opened;
  /** Absent for a session from a file. */
  served?: Served;
  address: URLSearchParams;
}

export function SessionPage({ opened, served, address }: SessionPageProps): VNode {
  const { session, warnings } = opened;
  const { info, events, remarks } = session;
  const rows = useMemo(() => toRows(session), []);
  const player = useMemo(
    () => new Player(Math.max(info.duration_seconds, events.at(-1)?.t ?? 0, rows.remarks.at(-1)?.t ?? 0)),
    [],
  );
  const place = usePlace(rows, player, address);
  const { runs, resolution, answer } = useRuns(served);
  const [newest] = runs;
  const isAsking = Boolean(served?.takesAnswers) && awaitsAnswer(newest);
  const [view, setView] = useState<View>(() => (served ? firstView(address, isAsking) : "recording"));
  const { setRoot } = useEditor();
  const title = info.title || "Session";

  useTitle(isAsking ? `● ${title}` : title);
  useLayoutEffect(() => {
    if (served?.root) setRoot(served.root);
    return opened.close;
  }, []);
  useShortcuts(
    served
      ? [
          {
            keys: ["r"],
            does: "Runs or recording",
            run: () => setView(view === "runs" ? "recording" : "runs"),
          },
        ]
      : [],
  );

  const addressAt = (t: number): Address => ({
    session: served?.name,
    view: (view === "runs" || isAsking) && view,
    ...addressOf(place, rows, t),
  });
  return (
    <OpenedContext value={opened}>
      {served && <AddressKeeper player={player} addressAt={addressAt} />}
      <main class={`session shows-${view}`}>
        <div class="heading">
          <div class="titles">
            <h1>{title}</h1>
            <Badges
              problems={!rows.problems.length && lacksEvents(session) ? "unknown" : rows.problems.length}
              remarks={remarks.length}
              lastRun={newest && { verdict: newest.verdict, approved: newest.answer?.isRight }}
              resolution={resolution}
            />
            <p class="muted">
              <WebLink url={info.url} /> · <Time at={info.started_at} />
            </p>
          </div>
          {served && (
            <div class="switch" role="group" aria-label="View">
              <button aria-pressed={view === "recording"} onClick={() => setView("recording")}>
                Recording
              </button>
              <button aria-pressed={view === "runs"} onClick={() => setView("runs")}>
                Runs <span class="count">{runs.length}</span>
              </button>
            </div>
          )}
          <ProofLine resolution={resolution} />
          {resolution?.reply && <p class="notice reply">{resolution.reply}</p>}
          {warnings.length > 0 && <p class="notice">{warnings.join(" ")}</p>}
          <div class="live" aria-live="polite">
            {isAsking && view === "recording" && (
              <p class="notice asking">
                <span>
                  <strong>A run is waiting for your answer.</strong> Its verdict is “
                  {VERDICTS[newest!.verdict].words.toLowerCase()}”.
                </span>
                <button class="primary" onClick={() => setView("runs")}>
                  See before and after
                </button>
              </p>
            )}
          </div>
        </div>
        {served && view === "runs" ? (
          <Runs served={served} runs={runs} answer={answer} />
        ) : (
          <Recording rows={rows} player={player} place={place} />
        )}
      </main>
    </OpenedContext>
  );
}

/** A run that waits for an answer comes first, unless the address leads to some place in the recording. */
function firstView(address: URLSearchParams, isAsking: boolean): View {
  const isBare = [...address.keys()].every((name) => name === "session");
  return address.get("view") === "runs" || (isAsking && isBare) ? "runs" : "recording";
}

/** A component of its own, so that the passing time draws nothing else again. */
function AddressKeeper({ player, addressAt }: { player: Player; addressAt(t: number): Address }): null {
  useAddress(addressAt(usePlayer(player, () => (player.playing ? Math.floor(player.t) : player.t))));
  return null;
}
