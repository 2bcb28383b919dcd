import type { Act, Inputs } from "@showtell/analysis/kept";
import { readExpectations, type Expectation, type Observations } from "@showtell/analysis/replay";
import { pathOf } from "@showtell/analysis/values";
import type { Locator } from "playwright-core";
import { createDrawnPages } from "../answers/drawn-pages";
import { actionNames } from "../frameworks/next-manifest";
import { openPlayer, type PlayerSettings } from "../player/player";
import type { Tab } from "../tab/tab";
import { findOtherPicture, findProblems, findUnmet } from "./assertions";
import { createStepper, type Hooks } from "./stepper";

/** The app under test. Its clock runs only during these calls, and the recorded answers arrive by that clock. */
export interface App {
  open(url: string): Promise<void>;
  click(locator: Locator): Promise<void>;
  hover(locator: Locator): Promise<void>;
  fill(locator: Locator, text: string): Promise<void>;
  press(locator: Locator, key: string): Promise<void>;
  select(locator: Locator, ...values: string[]): Promise<void>;
  check(locator: Locator, checked?: boolean): Promise<void>;
  /** Repeats the recorded step that has this title, such as a drag. */
  step(title: string): Promise<void>;
  /** Lets the page's clock run. */
  wait(ms: number): Promise<void>;
  /** Takes the JSON form of `--expect`. With `remark`, it is about the element that was pointed at. */
  expect(expectation: Record<string, unknown>): Promise<void>;
  /** The recorded problems of the steps so far are gone, and the last step throws nothing. */
  expectNoProblems(): Promise<void>;
  /** The spot that a remark points at looks as it did when the test was kept. */
  expectPicture(remark: number): Promise<void>;
}

interface OpenedApp {
  app: App;
  observations: Observations;
  /** Lets the last step's time pass. */
  finish(): Promise<void>;
}

export const CHOICES = { screenshots: false, typedValues: true, bodies: true };

export async function openApp(tab: Tab, given: Inputs, settings: PlayerSettings & Hooks): Promise<OpenedApp> {
  const { page, base } = tab;
  const inputs = structuredClone(given);
  const { script, assets, noisyFields, actions, root } = inputs;
  for (const exchange of script.exchanges) exchange.variant &&= actions[exchange.variant] ?? exchange.variant;
  const hasPageData = script.exchanges.some(({ url }) => url.includes("/__data.json"));
  // SvelteKit's hooks would ask the back end who this is, and without one give a page that has no scripts.
  const kept =
    settings.kept && settings.sealed && hasPageData
      ? { ...settings.kept, cookies: settings.kept.cookies.filter(({ httpOnly }) => !httpOnly) }
      : settings.kept;
  const player = await openPlayer(tab, script, {
    choices: CHOICES,
    noisyFields,
    nameVariant: (id) => actions[id] ?? actionNames(root)[id] ?? id,
    pages: createDrawnPages(tab, Boolean(settings.keptCode), settings.sealed && root),
    hasPageData,
    isAsset: (url) => url.startsWith(base.origin) && assets.includes(pathOf(url)),
    ...settings,
    kept,
  });
  const { observations } = player;
  const { act, goOn, wait } = createStepper(tab, inputs, player, settings);
  const on =
    (method: Act["method"]) =>
    (locator: Locator, ...args: (Act["args"][number] | undefined)[]): Promise<void> =>
      act(method, locator, args as Act["args"]);

  function assert(fault: string | undefined): void {
    if (fault) throw new Error(fault);
  }

  const app: App = {
    open: (url) => act("open", undefined, [url]),
    step: (title) => act("step", undefined, [title]),
    click: on("click"),
    hover: on("hover"),
    fill: on("fill"),
    press: on("press"),
    select: on("select"),
    check: on("check"),
    wait,
    async expect(written) {
      const [expectation] = readExpectations(written) as [Expectation];
      const { remark, request, unsent } = expectation;
      // A step's requests are all known only at its end.
      if (remark ?? request ?? unsent) await goOn(request || unsent ? undefined : remark);
      assert(await findUnmet(page, inputs, observations, expectation));
    },
    async expectNoProblems() {
      await goOn();
      assert(findProblems(inputs, observations));
    },
    async expectPicture(remark) {
      await goOn(remark);
      assert(await findOtherPicture(page, inputs, remark));
    },
  };
  return { app, observations, finish: () => goOn() };
}
