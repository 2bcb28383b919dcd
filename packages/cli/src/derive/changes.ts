import type { StepChanges } from "@showtell/analysis";
import type { Look, Observations } from "@showtell/analysis/replay";
import type { ActionEvent } from "@showtell/format";
import { createScreening, injectedIn, type Tab } from "@showtell/replay";
import type { CallWatcher } from "../probes/watch-calls";
import type { Prepared } from "../runner/prepare";
import { choicesFor, replay } from "../runner/replay";
import { canRunKeptCode } from "../verify/baseline";
import { planReadings } from "./readings";

/** Replays the code as recorded, sealed, and reads what each step changes. The changes are by the id of their action. */
export async function readChanges(
  tab: Tab,
  prepared: Prepared,
  calls: CallWatcher,
): Promise<{ changes: Map<number, StepChanges>; observations: Observations }> {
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
    if (!index) await letSourceLookUpsPass(tab, calls);
    calls.begin(index);
    if (!actions.has(index)) return;
    current = actions.get(index);
    await (await injectedIn(tab.page)).evaluate((injected) => injected.beginChanges());
  }

  async function during(_index: number, look: Look): Promise<void> {
    if (look.remark) await calls.take(look.remark);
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
    rewrite: calls.scripts.serve,
    watcher: { before, during, after: () => calls.take() },
  });
  observations.steps[0]?.added?.push(...scrubber.data(shown));
  await screen([...found.values()]);
  return { changes: new Map(scrubber.data([...found])), observations };
}

/** To say where a value is declared, the recorder fetches the app's source from a blank frame. That is not the app's doing. */
async function letSourceLookUpsPass({ page, base }: Tab, { scripts }: CallWatcher): Promise<void> {
  await page.context().route(
    ({ origin, pathname }) => origin === base.origin && /\.(?:[cm]?[jt]sx?|vue|svelte)$/.test(pathname),
    (route, request) => {
      const isOurs =
        request.resourceType() === "fetch" &&
        !request.serviceWorker() &&
        request.frame().url() === "about:blank";
      // A function is found by its text, which now has probes.
      return (isOurs && !scripts.hasServed(request.url()) ? route.continue() : route.fallback()).catch(
        () => {},
      );
    },
  );
}
