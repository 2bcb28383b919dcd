import { withReplayedChanges, type StepChanges } from "@showtell/analysis";
import type { Look } from "@showtell/analysis/replay";
import { findMismatch } from "@showtell/analysis/verdict";
import type { ActionEvent, Session } from "@showtell/format";
import type { Library, SavedSession } from "@showtell/library";
import { createScreening, injectedIn, type Tab } from "@showtell/replay";
import { contextOf, withBrowser } from "../runner/browser";
import { prepareReplay, type Prepared } from "../runner/prepare";
import { choicesFor, replay } from "../runner/replay";
import { canRunKeptCode } from "../verify/baseline";
import { planReadings } from "./readings";

/** The session with what each step changed in a sealed replay. Throws, with the reason, unless that matches the recording. */
export async function deriveChanges(saved: SavedSession, library: Library): Promise<Session> {
  const { session } = saved;
  if (
    session.info.not_captured.some(
      ({ what, why }) => /^(?:text|events)$/.test(what) && why.includes("review"),
    )
  )
    throw new Error("a replay might bring back what was deleted in review");
  const prepared = await prepareReplay(saved, library, {});
  if (prepared.script.connections?.some(({ hasGaps }) => hasGaps) !== false)
    throw new Error("a replay would need the server's sockets");
  const changes = await withBrowser({ url: prepared.url }, (withTab) =>
    withTab(contextOf(session.info), (tab) => readChanges(tab, prepared)),
  );
  return withReplayedChanges(session, changes);
}

async function readChanges(tab: Tab, prepared: Prepared): Promise<Map<number, StepChanges>> {
  const { subject, scrubber, keptCode } = prepared;
  const { script, actions, looks } = planReadings(subject.session, subject.plan, prepared.script);
  /** Each is its action with the changes, as the app's `beforeEvent` expects it. */
  const found = new Map<number, ActionEvent>();
  const shown: string[] = [];
  let current: ActionEvent | undefined;
  let learnt = 0;

  /** A page may show a value to be private only after a step has changed it. */
  async function screen(events: ActionEvent[]): Promise<void> {
    const screening = createScreening(tab.page, choicesFor(prepared));
    await screening.add(events);
    for (const { id } of events) found.delete(id);
    for (const event of screening.screened(events)) found.set(event.id, event as ActionEvent);
  }

  async function before(index: number): Promise<void> {
    if (!index) await letSourceLookUpsPass(tab);
    if (!actions.has(index)) return;
    current = actions.get(index);
    await (await injectedIn(tab.page)).evaluate((injected) => injected.beginChanges());
  }

  async function during(_index: number, look: Look): Promise<void> {
    if (!looks.has(look)) return;
    // The step may be loading another page.
    const read = await injectedIn(tab.page)
      .then((handle) =>
        handle.evaluate((injected, arrivals) => injected.readChanges(arrivals), looks.get(look)!),
      )
      .catch(() => undefined);
    if (!read) return;
    shown.push(...read.changes.page_changes!.flatMap(({ after }) => after ?? []));
    found.set(current!.id, { ...current!, ...read.changes });
    await screen(read.learnt === learnt ? [found.get(current!.id)!] : [...found.values()]);
    ({ learnt } = read);
  }

  const { observations } = await replay(tab, prepared, {
    script,
    isBaseline: true,
    sealed: { onUnanswered() {} },
    keptCode: canRunKeptCode(prepared) ? (url) => keptCode!.get(url) : undefined,
    watcher: { before, during },
  });
  observations.steps[0]?.added?.push(...scrubber.data(shown));
  const mismatch = findMismatch(subject, observations, subject.isLikeRecorded);
  if (mismatch) throw new Error(`a replay did not match the recording: ${mismatch.replaceAll("`", "'")}`);
  await screen([...found.values()]);
  return new Map(scrubber.data([...found]));
}

/** To say where a value is declared, the recorder fetches the app's source from a blank frame. That is not the app's doing. */
async function letSourceLookUpsPass({ page, base }: Tab): Promise<void> {
  await page.context().route(
    ({ origin, pathname }) => origin === base.origin && /\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(pathname),
    (route, request) => {
      const isOurs =
        request.resourceType() === "fetch" &&
        !request.serviceWorker() &&
        request.frame().url() === "about:blank";
      return (isOurs ? route.continue() : route.fallback()).catch(() => {});
    },
  );
}
