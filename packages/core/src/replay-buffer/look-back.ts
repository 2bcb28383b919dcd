// Look back is a replay buffer of inputs alone. It stays in memory, and a recording takes it as its beginning.
import type { Consent } from "@showtell/format";
import type { Store } from "../config/store";
import type { History } from "../journal/session-meta";
import { shifted } from "../journal/times";
import { dropLoad, takeLoad, type EarlyLoad } from "../platform/early-load";
import type { Stop } from "../platform/stop";
import type { Recording } from "../recording/recording";
import { keepBuffer } from "./keep";
import { startOfWindow } from "./marks";
import { adoptSecrets, copyInto } from "./copy-history";

export interface LookBack {
  track: Recording["track"];
  /** What it holds now. Undefined if that is more than this consent covers. */
  historyFor(consent: Consent): History | undefined;
  /** Stops, and puts what it holds before a recording that is about to begin, if that has a history. */
  handTo(next: Recording): void;
  stop: Stop;
}

/** Makes a recording of this length, which has yet to begin. */
export type CreateBuffer = (consent: Consent, seconds: number, address?: string) => Recording;

const SECONDS = 30 * 60;
const MAX_EVENTS = 10_000;

export function startLookBack(
  { options }: Store,
  consent: Consent,
  create: CreateBuffer,
  withdraw: Stop,
): LookBack {
  const load = usableLoad(Boolean(options.privacy?.denyRoutes?.length), consent);
  const recording = create(consent, SECONDS, load?.address);
  const { journal, context } = recording;
  journal.seal();
  recording.begin(undefined, load && { load, errors: load.errors, tracked: [] });
  journal.edit.describe({ started_at: new Date(Date.now() - 1000 * context.clock.now()).toISOString() });
  const keeper = keepBuffer(recording, withdraw, MAX_EVENTS);
  const beganAtLoad = Boolean(load && !load.wasUsed);

  function history(): History {
    const { id, t, place } = startOfWindow(journal.meta, context.clock.now());
    return {
      place,
      seconds: shifted(context.clock.now(), -t),
      hasStart: !id,
      isFromPageLoad: !id && beganAtLoad,
    };
  }

  function stop(): void {
    keeper.stop();
    recording.abandon();
  }

  return {
    stop,
    track: recording.track,
    historyFor: (given) =>
      (["app_data", "typed_values"] as const).every((what) => given[what] || !consent[what])
        ? history()
        : undefined,

    handTo(next) {
      stop();
      // What was typed in private stays private, also where the history is left out.
      adoptSecrets(next, recording);
      if (!next.journal.meta.history)
        return next.context.noteOmission("what came before Record", "this recording's consent leaves it out");
      next.journal.edit.setHistory(history());
      next.log.awaitBeforeSaving(copyInto(next, recording), "what came before Record");
    },
  };
}

/** There is no telling on which route an early request was made. */
function usableLoad(deniesRoutes: boolean, { app_data }: Consent): EarlyLoad | undefined {
  const load = takeLoad();
  if (app_data && (!deniesRoutes || load?.address === location.href)) return load;
  return void dropLoad(load);
}
