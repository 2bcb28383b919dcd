import { dirname } from "node:path";
import { withReplayedChanges } from "@showtell/analysis";
import { toEvents, withLeads } from "@showtell/analysis/leads";
import { findMismatch, findReproduction } from "@showtell/analysis/verdict";
import type { Session } from "@showtell/format";
import type { Library, SavedSession } from "@showtell/library";
import { createScreening, type Tab } from "@showtell/replay";
import { watchCalls } from "../probes/watch-calls";
import { contextOf, withBrowser } from "../runner/browser";
import { prepareReplay, type Prepared } from "../runner/prepare";
import { choicesFor } from "../runner/replay";
import { readChanges } from "./changes";

interface Derived {
  /** With leads if the replay showed the bug, and with what each step changed if it matched throughout. */
  session: Session;
  mismatch?: string;
}

/** Adds what a sealed replay finds out. Throws, with the reason, if there can be none. */
export async function derive(saved: SavedSession, library: Library): Promise<Derived> {
  const { info } = saved.session;
  if (info.not_captured.some(({ what, why }) => /^(?:text|events)$/.test(what) && why.includes("review")))
    throw new Error("a replay might bring back what was deleted in review");
  const prepared = await prepareReplay(saved, library, {});
  if (prepared.script.connections?.some(({ hasGaps }) => hasGaps) !== false)
    throw new Error("a replay would need the server's sockets");
  return withBrowser({ url: prepared.url }, (withTab) =>
    withTab(contextOf(info), (tab) => deriveIn(tab, prepared)),
  );
}

async function deriveIn(tab: Tab, prepared: Prepared): Promise<Derived> {
  const { subject, library, scrubber } = prepared;
  const calls = await watchCalls(tab, dirname(library.dir), subject.session, subject.plan);
  const { changes, observations } = await readChanges(tab, prepared, calls);
  const mismatch = findMismatch(subject, observations, subject.isLikeRecorded);
  const session = mismatch ? subject.session : withReplayedChanges(subject.session, changes);
  if (findReproduction(subject, observations, subject.isLikeRecorded).missing.length)
    return { session, mismatch };

  const leads = toEvents(session, calls.leads(session));
  const screening = createScreening(tab.page, choicesFor(prepared));
  await screening.add(leads);
  return { session: withLeads(session, scrubber.data(screening.screened(leads))), mismatch };
}
