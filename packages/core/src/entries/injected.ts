// What the command line puts into every page that it opens, ahead of the page's own scripts.
import { buildReport } from "@showtell/analysis";
import {
  CALLS_BINDING,
  ENTER_GLOBAL,
  INJECTED_GLOBAL,
  type Injected,
  type ReplayChoices,
} from "@showtell/analysis/replay";
import { parseStack, toJsonFiles, type SessionEvent } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { wake } from "../boot/enabled/enabled";
import { getStore } from "../boot/store";
import type { SaveResult } from "../config/api";
import type { RecorderOptions } from "../config/options";
import type { BaseContext } from "../context/context";
import type { Reader } from "../inspect/snapshot";
import { mapStack } from "../inspect/source/call-site";
import { standaloneReader } from "../locate/standalone-inspector";
import { toBase64 } from "../platform/base64";
import { orUndefined } from "../platform/guard";
import { observeMutations } from "../platform/native";
import { isDeniedRoute } from "../privacy/denied-routes";
import { learnCookies, readRedactedStorage } from "../privacy/page-credentials";
import { FIELDS, valueOf } from "../privacy/private-elements";
import { redactAnew } from "../recording/app-data";
import { adoptRules, applyRules } from "../recording/late-rules";
import { valuesAt } from "../state/at-path";
import { digestState } from "../state/digest";
import { createCallLog, type CallLog } from "../state/calls";
import { readLocals } from "../state/locals";
import { followReplayedStep, type ReplayedStep } from "../capture/replayed-changes";

/** Carries the runner's choices from one page to the next. */
const CHOICES_KEY = "showtell:replay";
const store = getStore();
let choices = orUndefined(() => JSON.parse(sessionStorage.getItem(CHOICES_KEY)!) as ReplayChoices | null);
let appOptions: RecorderOptions = {};

/** A recording holds on to this object, and sees the app's rules in it once they are given. */
const ownOptions: RecorderOptions = {
  forceEnable: true,
  saveTo: "none",
  appState: false,
  get privacy() {
    const { beforeEvent, ...rules } = appOptions.privacy ?? {};
    const bodies = choices?.bodies;
    return { ...rules, bodies: bodies ? ("all" as const) : ("failed" as const), appData: bodies };
  },
};

function takeAppOptions(options: RecorderOptions): void {
  appOptions = options;
  // The store fills the object in only after it has set it.
  queueMicrotask(() => {
    const recording = store.engine?.recording();
    if (recording && appOptions.privacy) adoptRules(recording, appOptions);
  });
}

/** The session's files, by the app's rules. */
function filesOf({ files, session: recorded }: SaveResult): Record<string, Blob> {
  if (!appOptions.privacy && !appOptions.sanitizeError) return files;
  const session = { ...recorded, events: applyRules(recorded.events, appOptions) };
  const texts = {
    ...toJsonFiles(session),
    "REPORT.md": [buildReport(session)],
  };
  const rewritten = Object.entries(texts).filter(([name]) => name in files);
  return { ...files, ...Object.fromEntries(rewritten.map(([name, text]) => [name, new Blob([...text])])) };
}

let current: { options: RecorderOptions; typedValues?: boolean; reader: Reader } | undefined;

/** By the app's own privacy rules, as the recording was, and knowing the secrets that written steps have typed. */
function reader(): Reader {
  const typedValues = choices?.typedValues;
  if (current?.options !== appOptions || current.typedValues !== typedValues)
    current = { options: appOptions, typedValues, reader: standaloneReader(appOptions, typedValues) };
  const { redactor } = current.reader;
  const typed = store.engine?.recording()?.context.redactor.secrets;
  if (!typed) return current.reader;
  const excerpt = (text: string, max: number): string => redactor.excerpt(typed.redact(text), max);
  return { ...current.reader, redactor: { ...redactor, excerpt } };
}

/** It has learnt all that this page has shown in private regions and masked fields whenever it was asked. */
function informedRedactor(): Redactor {
  const { redactor, privacy } = reader();
  readRedactedStorage(redactor);
  learnCookies(redactor);
  for (const region of document.querySelectorAll(privacy.regionSelector)) {
    const texts = document.createTreeWalker(region, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) redactor.privateText.remember(texts.currentNode.nodeValue!);
  }
  for (const field of document.querySelectorAll(FIELDS))
    if (privacy.isMasked(field) && !field.matches('[type="hidden"]'))
      redactor.secrets.remember(valueOf(field));
  const recording = store.engine?.recording()?.context.redactor;
  return { ...redactor, text: (text) => redactor.text(recording?.secrets.redact(text) ?? text) };
}

function stateContext(): BaseContext {
  const settings = { dev: true, options: appOptions };
  return {
    redactor: informedRedactor(),
    privacy: reader().privacy,
    settings,
    noteOmission() {},
  } as unknown as BaseContext;
}

async function withSource(event: SessionEvent): Promise<SessionEvent> {
  if (event.type !== "console_error") return event;
  const site = await mapStack(parseStack(event.stack ?? undefined)).catch(() => ({}));
  return { ...event, ...site, stack: null };
}

// The app's own recorder shares this store. It must show no widget, and its callbacks must not send the replay anywhere.
Object.defineProperty(store, "options", { get: () => ownOptions, set: takeAppOptions });
store.widget = Promise.resolve();
if (window === top) {
  store.mounts.add({ options: {} });
  store.enabled = true;
  store.set({ status: "idle" });
  addEventListener("pageshow", wake);
  // A recording needs the root element, which the parser has yet to make.
  const waiting = observeMutations(() => {
    waiting.disconnect();
    wake();
  });
  waiting.observe(document, { childList: true });
}

let step: ReplayedStep | undefined;
let calls: CallLog | undefined;

/** The app's hooks, such as `beforeEvent` and `appState`, run here because we call them. */
function unwatched<Result>(work: () => Result): Result {
  return calls ? calls.ignore(work) : work();
}

const injected: Injected = {
  reader(asked) {
    choices = asked ?? choices;
    return reader();
  },
  async screen(events, asked) {
    choices = asked;
    const redactor = informedRedactor();
    const privacy = asked.bodies ? appOptions.privacy : { ...appOptions.privacy, bodies: "failed" as const };
    const located = await Promise.all(events.map(withSource));
    return unwatched(() => applyRules(located, { ...appOptions, privacy })).map((event) =>
      redactAnew(event, redactor),
    );
  },
  isOnDeniedRoute: () => isDeniedRoute(appOptions.privacy?.denyRoutes ?? [], location.href),
  readState: (path) => valuesAt(path, stateContext()),
  digestState: () => unwatched(() => digestState(stateContext())),
  beginChanges() {
    step?.stop();
    step = injected.isOnDeniedRoute() ? undefined : unwatched(() => followReplayedStep(stateContext));
  },
  async readChanges(arrivals) {
    const changes = injected.isOnDeniedRoute() ? undefined : await unwatched(() => step?.read(arrivals));
    const { secrets, privateText } = reader().redactor;
    return changes && { changes, learnt: secrets.revision() + privateText.revision() };
  },
  readLocals: (scopes, paths) => readLocals(scopes, informedRedactor(), paths),
  watchCalls(texts) {
    if (window !== top) return;
    calls = createCallLog(texts);
    Object.defineProperty(window, ENTER_GLOBAL, { value: calls.enter });
    addEventListener("beforeunload", () => Reflect.get(window, CALLS_BINDING)(injected.takeCalls()));
  },
  takeCalls: () => JSON.stringify((!injected.isOnDeniedRoute() && calls?.take()) || {}),
  start(asked) {
    choices = asked;
    sessionStorage.setItem(CHOICES_KEY, JSON.stringify(asked));
    const { screenshots, typedValues, bodies: appData = false } = asked;
    return store.api.start({ screenshots, typedValues, appData, screen: false, microphone: false });
  },
  async stop() {
    const result = await store.api.stop();
    const files = Object.entries(result ? filesOf(result) : {});
    return Object.fromEntries(
      await Promise.all(files.map(async ([name, file]) => [name, await toBase64(file)])),
    );
  },
};
Object.defineProperty(window, INJECTED_GLOBAL, { value: injected });
