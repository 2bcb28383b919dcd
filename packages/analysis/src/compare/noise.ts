// Whatever differs between two runs of the same code on the same inputs is noise, and is left out of every comparison.
import { escapeRegExp } from "@showtell/format";
import { differencesIn } from "../differences/in-json";
import { compareLines } from "../differences/in-lines";
import { pathOf } from "../requests/addresses";
import type { Observations, StepResult } from "../script/observations";
import type { SameText } from "../text/same-text";
import { readBody, readFields } from "../values/bodies";

export interface Noise {
  /** By a text of the first run, the source of a pattern for what it may read as in another. */
  patterns: Record<string, string>;
  /** The lines that one run had at some step, where the other had nothing like them. */
  lines: string[];
  /** By a remark's number, the values of the state that the first run held there, and the second did not. */
  state?: Record<string, number[]>;
}

const MAX_DIFFERENCES = 200;
const ANY_TEXT = "";
const isEqual: SameText = (a, b) => a === b;

export function learnNoise(first: Observations, second: Observations): Noise {
  const patterns = new Map<string, string>();
  const lines = new Set<string>();
  const [inFirst, inSecond] = [linesShownIn(first), linesShownIn(second)];

  function learn(before: string | null, after: string | null): void {
    if (before === null || after === null) return void lines.add(before ?? after!);
    // A line that both runs show was merely early or late in one. No third text may pass for it, unless it ticks.
    const isMistimed = (inSecond.has(before) || inFirst.has(after)) && !differsInDigitsAlone(before, after);
    const pattern = isMistimed ? undefined : patternOf(before, after);
    patterns.set(before, pattern ?? (isMistimed ? `^${escapeRegExp(after)}$` : ANY_TEXT));
    if (!pattern) lines.add(before).add(after);
  }
  function learnFromLists(before: string[] = [], after: string[] = []): void {
    for (const change of compareLines(before, after, isEqual).changes) learn(change.before, change.after);
  }

  for (const [index, step] of first.steps.entries()) {
    const other = second.steps[index];
    if (!other) break;
    learnFromLists(step.added, other.added);
    learnFromLists(step.removed, other.removed);
    learnFromLists(messagesOf(step), messagesOf(other));
    for (const { before, after } of differencesIn(sentIn(step), sentIn(other), isEqual, MAX_DIFFERENCES))
      if (before !== null && after !== null) learn(before, after);
  }
  for (const [number, { snapshot }] of Object.entries(first.remarks)) {
    const other = second.remarks[Number(number)]?.snapshot;
    if (!other) continue;
    learnFromLists(snapshot.page.lines, other.page.lines);
    for (const [index, { regions }] of snapshot.subjects.entries())
      for (const [at, region] of regions.entries())
        learnFromLists(region.lines, other.subjects[index]?.regions[at]?.lines ?? region.lines);
  }
  const state = Object.entries(first.remarks).map(([number, view]) => {
    const steady = new Set(second.remarks[Number(number)]?.state);
    return [number, view.state?.filter((value) => !steady.has(value)) ?? []];
  });
  return { patterns: Object.fromEntries(patterns), lines: [...lines], state: Object.fromEntries(state) };
}

/** Whether a text of the baseline and one of another replay differ in nothing but noise. */
export function sameButForNoise({ patterns }: Noise): SameText {
  const known = new Map(Object.entries(patterns).map(([text, source]) => [text, new RegExp(source, "u")]));
  return (then, now) => then === now || Boolean(known.get(then)?.test(now));
}

export function messagesOf({ events }: StepResult): string[] {
  return events.flatMap((event) =>
    event.type === "page_message" && event.kind !== "dialog" ? event.text : [],
  );
}

function linesShownIn({ steps }: Observations): Set<string> {
  return new Set(steps.flatMap((step) => [...(step.added ?? []), ...messagesOf(step)]));
}

function differsInDigitsAlone(before: string, after: string): boolean {
  return before.replace(/\d+/g, "0") === after.replace(/\d+/g, "0");
}

function sentIn({ events, url }: StepResult): unknown {
  const partsOf = (address: string): object => ({
    path: pathOf(address),
    query: readFields(address.split("?")[1] ?? ""),
    hash: address.split("#")[1],
  });
  const sent = events.flatMap((event) =>
    event.type === "socket" || (event.type === "network_request" && event.initiator !== "resource")
      ? { ...partsOf(event.url), body: readBody(event.request_body) }
      : [],
  );
  return [partsOf(url), ...sent];
}

/** The words that differ may be any of their kind. Undefined if the two texts are not the same but for some words. */
function patternOf(before: string, after: string): string | undefined {
  const [words, others] = [before, after].map((text) => text.split(/(\s+)/)) as [string[], string[]];
  if (words.length !== others.length) return undefined;
  const kindOf = (word: string): string =>
    /\p{L}/u.test(word) && !/^\d{4}-\d\d-\d\dT/.test(word)
      ? "\\S+"
      : escapeRegExp(word).replace(/\d+/g, "\\d+");
  return `^${words.map((word, index) => (word === others[index] ? escapeRegExp(word) : kindOf(word))).join("")}$`;
}
