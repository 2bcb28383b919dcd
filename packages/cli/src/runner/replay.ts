import { join } from "node:path";
import { code } from "@showtell/analysis";
import {
  type Look,
  type Observations,
  type ReplayChoices,
  type Script,
  type StepResult,
} from "@showtell/analysis/replay";
import { stepsOfChecks } from "@showtell/analysis/verdict";
import {
  createDrawnPages,
  createScreening,
  injectedIn,
  maskedScreenshot,
  openPlayer,
  type PlayerSettings,
  type Tab,
} from "@showtell/replay";
import { takePictures } from "./pictures";
import type { Prepared } from "./prepare";
import { adviseOnSignIn, keepRenewedSignIn } from "./signed-in";

/** Called with each step's index, before the step is done and after its time has passed. */
export interface Watcher {
  before?(index: number): Promise<void> | void;
  /** Called at each of the step's looks, before the page is read for it. */
  during?(index: number, look: Look): Promise<void>;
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
  const screening = createScreening(page, choices);

  async function play(index: number): Promise<StepResult> {
    for (const step = player.begin(); ;) {
      const { done, value } = await step.next();
      if (done) return value;
      await watcher?.during?.(index, value);
    }
  }

  const pictured = subject.session.remarks.length
    ? undefined
    : (stepsOfChecks(subject)[0] ?? script.steps.length - 1);

  for (const index of script.steps.keys()) {
    await watcher?.before?.(index);
    const result = await play(index).catch(() => tab.signal?.throwIfAborted());
    // A token may be replaced, or cleared by signing out, before the end.
    await scrubber.learn(page);
    if (!result) break;
    await settings.complete?.(result);
    await screening.add(result.events);
    if (pictures && index === pictured)
      observations.picture = await maskedScreenshot(
        page,
        join(pictures.folder, `page-${pictures.ending}.png`),
      );
    await watcher?.after?.(index, result);
    settings.onProgress?.((index + 1) / script.steps.length);
  }

  for (const step of observations.steps) {
    const events = screening.screened(step.events);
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

export function choicesFor({ subject: { session, boundExpectations } }: Prepared): ReplayChoices {
  const { app_data, typed_values } = session.info.consent;
  const bodies =
    app_data ||
    session.events.some((event) => "request_body" in event) ||
    boundExpectations.some(({ expectation }) => expectation.body);
  return { screenshots: false, typedValues: typed_values, bodies };
}
