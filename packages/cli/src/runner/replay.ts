import { join } from "node:path";
import { code } from "@showtell/analysis";
import type {
  Observations,
  ObservedEvent,
  ReplayChoices,
  Script,
  StepResult,
} from "@showtell/analysis/replay";
import { createDrawnPages, openPlayer, type PlayerSettings, type Tab } from "@showtell/replay";
import type { Page } from "playwright-core";
import { injectedIn } from "./browser";
import { maskedScreenshot, takePictures } from "./pictures";
import type { Prepared } from "./prepare";
import { adviseOnSignIn, keepRenewedSignIn } from "./signed-in";

/** Called with each step's index, before the step is done and after its time has passed. */
export interface Watcher {
  before?(index: number): Promise<void> | void;
  after?(index: number, result: StepResult): Promise<void>;
}

export interface ReplaySettings extends PlayerSettings {
  /** Replayed in place of the session's own script. */
  script?: Script;
  /** Where the pictures go, and how their names end. With none, no picture is taken. */
  pictures?: { folder: string; ending: string };
  watcher?: Watcher;
  /** Adds to a step's result what the page could not see, before that is redacted. */
  complete?(result: StepResult): Promise<void>;
  onProgress?(fraction: number): void;
}

export interface Replayed {
  observations: Observations;
  noisyFields: Record<string, string[]>;
}

/** Goes through a session once. What it resolves to has passed the app's privacy rules, and holds no credential. */
export async function replay(tab: Tab, prepared: Prepared, settings: ReplaySettings): Promise<Replayed> {
  const { subject, signIn, scrubber, emptyPage, isAsset } = prepared;
  const { script = prepared.script, pictures, watcher } = settings;
  const { page } = tab;
  const choices = choicesFor(prepared);
  const player = await openPlayer(tab, script, {
    choices,
    emptyPage,
    isAsset,
    kept: signIn,
    pages: createDrawnPages(tab, Boolean(settings.keptCode)),
    readsLines: true,
    hasPageData: script.exchanges.some(({ url }) => url.includes("/__data.json")),
    async onRemark({ remark }, view) {
      view.state = await (
        await injectedIn(page)
      )
        .evaluate((injected) => injected.digestState())
        .catch(() => undefined);
      if (!pictures) return;
      const stem = join(pictures.folder, `remark-${remark}-${pictures.ending}`);
      await takePictures(page, subject.session.remarks[remark! - 1]!, view, stem);
    },
    ...settings,
  });
  const { observations } = player;
  /** Events are redacted after each step, while their page still knows what is private. Outcomes are added later. */
  const screened = new Map<ObservedEvent, ObservedEvent | undefined>();

  for (const index of script.steps.keys()) {
    await watcher?.before?.(index);
    const result = await player.next().catch(() => tab.signal?.throwIfAborted());
    // A token may be replaced, or cleared by signing out, before the end.
    await scrubber.learn(page);
    if (!result) break;
    await settings.complete?.(result);
    await screen(page, result.events, choices, screened);
    await watcher?.after?.(index, result);
    settings.onProgress?.((index + 1) / script.steps.length);
  }

  for (const step of observations.steps) {
    const events = step.events.flatMap((event) => withOutcome(screened.get(event), event) ?? []);
    step.events = events.filter(({ type }) => type !== "console");
    step.logs = events.filter(({ type }) => type === "console");
  }
  const { failure } = observations;
  if (failure) {
    const screenshot =
      pictures && (await maskedScreenshot(page, join(pictures.folder, `failed-${pictures.ending}.png`)));
    const isSigningIn = observations.steps.length <= (script.signIn?.last ?? -1);
    const advised = isSigningIn ? failure : await adviseOnSignIn(failure, tab, prepared);
    observations.failure = { ...advised, step: code(failure.step, 160), screenshot };
  } else if (signIn && !settings.isBaseline) await keepRenewedSignIn(tab, signIn);
  return { observations: scrubber.data(observations), noisyFields: player.noisyFields };
}

function choicesFor({ subject: { session, boundExpectations } }: Prepared): ReplayChoices {
  const { app_data, typed_values } = session.info.consent;
  const bodies =
    app_data ||
    session.events.some((event) => "request_body" in event) ||
    boundExpectations.some(({ expectation }) => expectation.body);
  return { screenshots: false, typedValues: typed_values, bodies };
}

async function screen(
  page: Page,
  events: ObservedEvent[],
  choices: ReplayChoices,
  screened: Map<ObservedEvent, ObservedEvent | undefined>,
): Promise<void> {
  if (!events.length) return;
  const asked = JSON.stringify([events, choices]);
  // If the page cannot redact the events, they are dropped.
  const kept = await injectedIn(page)
    .then((handle) =>
      handle.evaluate(
        async (injected, json) =>
          JSON.stringify(await injected.screen(...(JSON.parse(json) as [never, never]))),
        asked,
      ),
    )
    .catch(() => "[]");
  const byId = new Map((JSON.parse(kept) as ObservedEvent[]).map((event) => [event.id, event]));
  for (const event of events) screened.set(event, byId.get(event.id));
}

function withOutcome(screened: ObservedEvent | undefined, latest: ObservedEvent): ObservedEvent | undefined {
  if (screened?.type !== "network_request" || latest.type !== "network_request") return screened;
  const { status, failure, pending, duration_ms, by } = latest;
  return { ...screened, status, failure, pending, duration_ms, by };
}
