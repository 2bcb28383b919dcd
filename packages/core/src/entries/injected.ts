// What the command line's runner puts into every page that it opens, ahead of the page's own scripts.
import { buildReport } from "@showtell/analysis";
import type { Redactor } from "@showtell/analysis/redact/redactor";
import { toPlaywright } from "@showtell/analysis/repro/playwright";
import { INJECTED_GLOBAL, type Injected, type ReplayChoices } from "@showtell/analysis/verify/injected";
import { toJsonFiles } from "@showtell/format";
import { wake } from "../boot/enabled/enabled";
import { getStore } from "../boot/store";
import type { SaveResult } from "../config/api";
import type { RecorderOptions } from "../config/options";
import { regionOf, takeSnapshot, type Reader, type Subject } from "../inspect/snapshot";
import { findElement, findRegion } from "../locate/find";
import { finishTransitions, measure } from "../locate/measure";
import { standaloneReader } from "../locate/standalone-inspector";
import { toBase64 } from "../platform/base64";
import { orUndefined } from "../platform/guard";
import { observeMutations } from "../platform/native";
import { learnCookies, readRedactedStorage } from "../privacy/page-credentials";
import { FIELDS, valueOf } from "../privacy/private-elements";
import { adoptRules, applyRules } from "../recording/late-rules";
import { readLocals } from "../state/locals";

/** Carries the runner's choices from one page to the next. */
const CHOICES_KEY = "showtell:replay";
const store = getStore();
let choices = orUndefined(() => JSON.parse(sessionStorage.getItem(CHOICES_KEY)!) as ReplayChoices | null);
let appOptions: RecorderOptions = {};
let changedAt = 0;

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
  const session = applyRules(recorded, appOptions);
  const texts = {
    ...toJsonFiles(session),
    "REPORT.md": [buildReport(session)],
    "repro.spec.ts": [toPlaywright(session)],
  };
  const rewritten = Object.entries(texts).filter(([name]) => name in files);
  return { ...files, ...Object.fromEntries(rewritten.map(([name, text]) => [name, new Blob([...text])])) };
}

/** By the app's own privacy rules, as the recording was, and knowing the secrets that the replay has typed. */
function reader(): Reader {
  const own = standaloneReader(appOptions, choices?.typedValues);
  const typed = store.engine?.recording()?.context.redactor;
  const redactor = {
    ...own.redactor,
    excerpt: (text: string, max: number) => own.redactor.excerpt(typed?.secrets.redact(text) ?? text, max),
  };
  return { ...own, redactor };
}

let localsReader: { options: RecorderOptions; reader: Reader } | undefined;

/** It has learnt all that this page has shown in private regions and masked fields whenever it was asked. */
function redactorForLocals(): Redactor {
  if (localsReader?.options !== appOptions)
    localsReader = { options: appOptions, reader: standaloneReader(appOptions, choices?.typedValues) };
  const { redactor, privacy } = localsReader.reader;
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
observeMutations(() => (changedAt = performance.now())).observe(document, {
  subtree: true,
  childList: true,
  attributes: true,
  characterData: true,
});

function now(): number | undefined {
  return store.engine?.recording()?.context.clock.now();
}

const injected: Injected = {
  start(asked) {
    choices = asked;
    sessionStorage.setItem(CHOICES_KEY, JSON.stringify(asked));
    const { screenshots, typedValues, bodies: appData = false } = asked;
    return store.api.start({ screenshots, typedValues, appData, screen: false, microphone: false });
  },
  now,
  privateSelector: () => reader().privacy.selector,
  title: () => reader().redactor.excerpt(document.title, 200),
  quote(elements, text) {
    const { privacy, redactor } = reader();
    const parts = (elements as Element[]).flatMap((element) => [
      element,
      ...element.querySelectorAll(`${privacy.selector},${FIELDS}`),
    ]);
    return parts.some(privacy.isMasked) ? undefined : redactor.excerpt(text, 100);
  },
  quietFor: () => performance.now() - changedAt,
  find: (target, strictness) => findElement(target, reader().inspector, strictness),
  describe: (element) => measure(element as Element, reader().inspector),
  read: (elements) =>
    elements.map((element) => regionOf({ kind: "element", element: element as Element }, reader())),
  look(targets, recorded) {
    const reading = reader();
    finishTransitions();
    const subjects = targets.flatMap((target): Subject[] => {
      const { element } = findElement(target, reading.inspector);
      return element ? [[element, target.key ?? target.selector]] : [];
    });
    // Another row has taken the place of one that is gone.
    const strays = recorded.flatMap(({ kind, selector }) => {
      const element = !subjects.length && kind !== "element" && kind !== "row" && findRegion(selector);
      return element ? regionOf({ kind, element }, reading) : [];
    });
    return { snapshot: takeSnapshot(subjects, now() ?? 0, reading), strays };
  },
  readLocals: (scopes) => readLocals(scopes, redactorForLocals()),
  async stop() {
    const result = await store.api.stop();
    const files = Object.entries(result ? filesOf(result) : {});
    return Object.fromEntries(
      await Promise.all(files.map(async ([name, file]) => [name, await toBase64(file)])),
    );
  },
};
Object.defineProperty(window, INJECTED_GLOBAL, { value: injected });
