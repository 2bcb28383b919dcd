import {
  isLook,
  keyOf,
  storageAtStart,
  type Look,
  type Observations,
  type ObservedEvent,
  type RemarkView,
  type ReplayChoices,
  type RunnerAction,
  type Script,
  type ScriptStep,
  type StepResult,
  type Surroundings,
} from "@showtell/analysis/replay";
import { pathOf } from "@showtell/analysis/values";
import type { Actor, Handle } from "../acting/locate";
import { perform, reasonOf } from "../acting/perform";
import { createAnswers, type Answering } from "../answers/answers";
import { installBackstop, type Serving } from "../answers/backstop";
import { addCookies, addStorage, asksForPassword, createSignIn } from "../answers/sign-in";
import { BINDING, type Questions } from "../protocol";
import { answerDialogs } from "../tab/dialogs";
import { callInPage, installInPage, openStartPage, watchLoading, type Tab } from "../tab/tab";
import { replayTime, type ReplayTime } from "../tab/time";
import { describeTargets, placePointer, survey, viewFor } from "./looking";

export interface PlayerSettings extends Answering, Serving {
  choices?: ReplayChoices;
  /** Gives the page another date and other random numbers, so that what depends on those shows. */
  isVaried?: boolean;
  /** Reads the page's text after each step. */
  readsLines?: boolean;
  /** Called with each remark's view before the pointer moves on, so that pictures can be taken. */
  onRemark?(look: Look, view: RemarkView): Promise<void>;
}

/** Plays a script a step at a time, and notes what it sees. */
export interface Player {
  observations: Observations;
  /** Does the next step, and lets the time until the one after it pass. Rejects, with the reason, if it cannot be done. */
  next(): Promise<StepResult>;
  /** As `next`, but it pauses at each moment at which the page is looked at. */
  begin(doing?: Doing): AsyncGenerator<Look, StepResult>;
  time: ReplayTime;
  noisyFields: Record<string, string[]>;
}

/** What is done in a step in place of what was recorded. */
export interface Doing extends Pick<Actor, "find"> {
  action?: RunnerAction;
  onElement?(element: Handle): Promise<void>;
}

const [PATIENCE_MS, OPTIONAL_PATIENCE_MS] = [5000, 1000];
/** A varied run's date is shifted by this much, so that every clock that shows seconds reads differently. */
const VARIED_MS = 1100;
/** How long before a remark the pointer is put where it then was. */
const LOOKING_MS = 250;

export async function openPlayer(tab: Tab, script: Script, settings: PlayerSettings): Promise<Player> {
  const { page } = tab;
  const { kept, isVaried } = settings;
  const observations: Observations = { steps: [], remarks: {}, expectations: {}, notes: [], blocked: [] };
  const notes = new Set<string>();
  const time = replayTime(tab, script.steps[0]!.at);
  let [index, lastId] = [-1, 0];
  let result: StepResult = { events: [], url: "" };
  let lines: string[] | undefined = [];
  let drawn = 0;
  let hasActed = false;

  const note = (event: ObservedEvent): void =>
    void result.events.push(Object.assign(event, { id: ++lastId }));
  const signIn = createSignIn(tab, script, settings, notes);
  const setup = { tab, script, time, signIn, note, step: () => Math.max(0, index) };
  const answers = createAnswers(setup, settings);
  const expectDialogs = answerDialogs(page, {
    onGuess: () => (observations.guessedAnswer = true),
    onDialog: (message) => note({ type: "page_message", id: 0, t: time.now() / 1000, ...message }),
  });

  const backstop = await installBackstop({ ...setup, answers }, settings);
  const questions: Questions = {
    ...answers,
    event(event) {
      if (event.type !== "console_error" || !settings.pages?.explains(event.message)) note(event);
    },
    loaded: watchLoading(page.context()),
    async request(call) {
      const answer = await answers.request(call);
      if (answer.by === "server" || answer.by === "code") backstop.expect(call.method, call.url);
      return answer;
    },
  };
  await page.context().exposeFunction(BINDING, async (name: keyof Questions, json: string) => {
    const args = JSON.parse(json) as unknown[];
    return JSON.stringify(await Reflect.apply(questions[name], questions, args));
  });
  // After the binding, which the script uses at once.
  await installInPage(tab, {
    choices: settings.choices,
    isCodeKept: Boolean(settings.keptCode),
    clock: {
      at: time.now(),
      startedAt: script.startedAt + (isVaried ? VARIED_MS : 0),
      seed: isVaried ? 2 : 1,
    },
  });
  await openStartPage(tab);
  const signedIn = script.beginsSignedIn ? kept : undefined;
  await addStorage(page, storageAtStart(script.storage, signedIn));
  if (script.databases.length) await callInPage(page, "restoreDatabases", script.databases);
  if (signedIn) await addCookies(tab, signedIn);

  async function act(step: ScriptStep, { action = step.action, find, onElement }: Doing): Promise<void> {
    const patience = step.isOptional ? OPTIONAL_PATIENCE_MS : PATIENCE_MS;
    const onFound: Actor["onFound"] = async (place, element) => {
      [result.place, hasActed] = [place, true];
      await onElement?.(element);
      await callInPage(page, "beginAction");
    };
    try {
      await perform({ tab, time, patience, onFound, find, origin: script.origin }, action);
    } catch (error) {
      if (!step.isOptional || tab.signal?.aborted) throw error;
      result.skipped = reasonOf(error);
    }
  }

  async function look(moment: Look, when: "due" | "beforeWrite" = "due"): Promise<void> {
    const seen = await survey(page, moment);
    for (const bound of moment.boundExpectations) {
      const views = (observations.expectations[keyOf(bound)] ??= {});
      views[when] = await viewFor(page, bound.expectation, moment, seen);
    }
    if (!moment.remark || when !== "due") return;
    const view: RemarkView = { ...seen, elements: [] };
    await settings.onRemark?.(moment, view);
    observations.remarks[moment.remark] = { ...view, elements: await describeTargets(page, moment) };
  }

  async function change({ at, color_scheme: colorScheme, ...rest }: Surroundings): Promise<void> {
    await time.advance(at);
    if (colorScheme) await page.emulateMedia({ colorScheme });
    await callInPage(page, "change", rest);
  }

  async function noteChanges(): Promise<void> {
    const [before, drawnBefore] = [lines, drawn];
    [lines, drawn] = await Promise.all([callInPage(page, "readLines"), callInPage(page, "hashCanvases")]);
    result.redrew = drawn !== drawnBefore;
    if (before && lines)
      Object.assign(result, { added: without(lines, before), removed: without(before, lines) });
  }

  async function* play(step: ScriptStep, doing: Doing): AsyncGenerator<Look> {
    expectDialogs(step);
    if (answers.isLive()) for (const moment of step.beforeWrite ?? []) await look(moment, "beforeWrite");
    // Recorded UUIDs are not reused on a live server, which may refuse an id that it has already seen.
    const chance = step.chance && answers.isLive() ? { ...step.chance, uuids: [] } : step.chance;
    await callInPage(page, "beginStep", index, chance);
    await act(step, doing);
    if (index === script.signIn?.last) {
      await time.advance(step.moments[0]?.at ?? step.until);
      await signIn.afterStep(index);
    }
    for (const moment of step.moments) {
      // The pointer went to our widget only after the step had had its effect.
      await time.advance(Math.max(time.now(), moment.at - LOOKING_MS));
      if (hasActed) result.responded ??= await callInPage(page, "hasResponded");
      if (isLook(moment)) {
        await placePointer(page, moment);
        await time.advance(moment.at);
        yield moment;
        await look(moment);
      } else await change(moment);
    }
    await time.advance(step.until);
    if (hasActed) result.responded ??= await callInPage(page, "hasResponded");
    if (settings.readsLines) await noteChanges();
  }

  async function checkWhereItLed({ action }: ScriptStep): Promise<void> {
    const { hosts, blocked } = tab;
    if (hosts && !hosts.allows(page.url())) hosts.check([...blocked].at(-1) ?? page.url());
    const isElsewhere =
      !index &&
      script.beginsSignedIn &&
      action.kind === "open" &&
      "text" in action.url &&
      pathOf(page.url()) !== pathOf(action.url.text);
    if (isElsewhere && (await asksForPassword(page)))
      throw new Error("it led to another page, which asks for a password");
  }

  async function* begin(doing: Doing = {}): AsyncGenerator<Look, StepResult> {
    const step = script.steps[++index]!;
    [result, hasActed] = [{ events: [], url: "" }, false];
    try {
      yield* play(step, doing);
      await checkWhereItLed(step);
      await backstop.flush();
    } catch (error) {
      observations.failure = { step: step.title, why: reasonOf(error) };
      throw new Error(`${step.title}: ${observations.failure.why}`, { cause: error });
    } finally {
      Object.assign(observations, { notes: [...notes], blocked: [...tab.blocked] });
    }
    observations.steps.push(Object.assign(result, { url: page.url() }));
    return result;
  }

  async function next(): Promise<StepResult> {
    for (const step = begin(); ;) {
      const { done, value } = await step.next();
      if (done) return value;
    }
  }

  return { observations, noisyFields: answers.noisyFields, time, begin, next };
}

/** Removes from `lines` one occurrence of each line in `others`. */
function without(lines: string[], others: string[]): string[] {
  const counts = new Map<string, number>();
  for (const line of others) counts.set(line, (counts.get(line) ?? 0) + 1);
  return lines.filter((line) => {
    const left = counts.get(line) ?? 0;
    counts.set(line, left - 1);
    return left <= 0;
  });
}
