import type { PageContext } from "../context/context";
import type { Root } from "../platform/dom";
import { after, listen } from "../platform/native";
import { nextTask } from "../platform/pace";
import { stopAll, type Stop } from "../platform/stop";
import { FIELDS } from "../privacy/private-elements";
import { holdsSecret, MAX_CHARACTERS, passageOf } from "./shown-secrets";

export type IndexContext = Pick<PageContext, "page" | "changes" | "privacy" | "redactor" | "settings">;

/** What a screenshot may have to paint over. It is kept up between gestures, so that a gesture need not search the page. */
interface SecretIndex {
  /** Undefined if the page has changed more than there is time to read. */
  current(): { texts: Text[]; elements: Element[] } | undefined;
  catchUp(): Promise<void>;
  stop: Stop;
}

const CATCH_UP_DELAY_MS = 250;
const GESTURE_BUDGET_MS = 3;
const SLICE_MS = 8;
const MAX_SLICES = 50;
/** Holds the reading of a page that never stops changing to a few percent of the time. */
const REST_PER_WORK = 30;
const BATCH = 200;
const MAX_CHANGES = 500;
/** No secret runs across this, and one may begin or end at it. */
const BETWEEN = "\n|\n";

export function createSecretIndex({ page, changes, privacy, redactor, settings }: IndexContext): SecretIndex {
  const texts = new Set<Text>();
  const unread = new Set<Node>();
  // The host's patterns may be anchored to a whole text, and its selectors may match by state.
  const mayBatch = !settings.options.privacy?.patterns?.length;
  const mayKeepElements = !privacy.regionSelector.includes(":");
  let elements: Element[] | undefined;
  let reading: Iterator<void> | undefined;
  let knownRevision = redactor.secrets.revision();
  let knownRoots = new Set<Root>();
  let walker: TreeWalker | undefined;
  let restUntil = 0;
  let cancelCatchUp: Stop | undefined;
  let stopped = false;

  /** Nearly every batch holds no secret, which one pass over its joined text shows. */
  function judge(batch: Text[]): void {
    const joined = batch.map((node) =>
      node.previousSibling || node.nextSibling ? passageOf(node) : node.data.slice(0, MAX_CHARACTERS),
    );
    const isClean = mayBatch && !holdsSecret(joined.join(BETWEEN), redactor);
    if (isClean && !texts.size) return;
    batch.forEach((node, index) =>
      !isClean && holdsSecret(joined[index]!, redactor) ? texts.add(node) : texts.delete(node),
    );
  }

  function* readUnread(): Generator<void> {
    let batch: Text[] = [];
    for (const root of unread) {
      unread.delete(root);
      if (!root.isConnected) continue;
      if (root.nodeType === Node.TEXT_NODE) batch.push(root as Text);
      walker = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
      for (let node; (node = walker.nextNode());) {
        if (batch.push(node as Text) < BATCH) continue;
        judge(batch);
        batch = [];
        yield;
      }
    }
    judge(batch);
  }

  /** Says whether everything has been read. */
  function readFor(ms: number): boolean {
    // A value that was typed since may be anywhere.
    const revision = redactor.secrets.revision();
    if (revision !== knownRevision) knownRoots.clear();
    knownRevision = revision;
    const roots = page.roots();
    for (const root of roots) {
      if (knownRoots.has(root)) continue;
      unread.add(root);
      elements = undefined;
    }
    knownRoots = new Set(roots);
    for (const deadline = performance.now() + ms; reading || unread.size;) {
      if (performance.now() > deadline) return false;
      if ((reading ??= readUnread()).next().done) reading = walker = undefined;
    }
    return true;
  }

  function findElements(): Element[] {
    if (elements && mayKeepElements) return elements;
    const selector = `${privacy.regionSelector},${FIELDS}`;
    return (elements = [...knownRoots].flatMap((root) => [...root.querySelectorAll(selector)]));
  }

  async function catchUp(): Promise<void> {
    const began = performance.now();
    cancelCatchUp?.();
    cancelCatchUp = undefined;
    // A page that changes faster than slices can read it is read in one go at last.
    for (let slices = 0; !stopped && !readFor(slices++ < MAX_SLICES ? SLICE_MS : Infinity);) await nextTask();
    for (const node of texts) if (!node.isConnected) texts.delete(node);
    findElements();
    restUntil = performance.now() + (performance.now() - began) * REST_PER_WORK;
  }

  function onChange(): void {
    cancelCatchUp ??= after(Math.max(CATCH_UP_DELAY_MS, restUntil - performance.now()), catchUp);
  }

  function noteChange({
    type,
    target,
    addedNodes,
    removedNodes,
    previousSibling,
    nextSibling,
  }: MutationRecord): void {
    // A text's verdict depends on its neighbours.
    const near =
      type === "childList"
        ? [previousSibling, nextSibling]
        : [target, target.previousSibling, target.nextSibling];
    for (const node of near) if (node?.nodeType === Node.TEXT_NODE) unread.add(node);
    if (addedNodes.length > MAX_CHANGES) unread.add(target);
    else for (const node of addedNodes) unread.add(node);
    // A walk loses its way when the node that it has reached is taken out.
    if (walker && [...removedNodes].some((node) => node.contains(walker!.currentNode)))
      unread.add(walker.root);
  }

  function onMutations(records: MutationRecord[]): void {
    for (const record of records) {
      if (record.type !== "characterData") elements = undefined;
      if (record.type !== "attributes") noteChange(record);
      if (unread.size <= MAX_CHANGES) continue;
      unread.clear();
      knownRoots.clear();
      break;
    }
    onChange();
  }

  onChange();
  return {
    catchUp,
    current() {
      if (readFor(GESTURE_BUDGET_MS)) return { texts: [...texts], elements: findElements() };
      return void onChange();
    },
    stop: stopAll([
      () => void (stopped = true),
      () => cancelCatchUp?.(),
      changes.onMutations(onMutations),
      page.eachRoot((root) => listen(root, "input", onChange)),
    ]),
  };
}
