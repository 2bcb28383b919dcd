import { isFailedRequest, type SessionEvent } from "@showtell/format";
import { differencesIn } from "../differences/in-json";
import { pathOf, pathPattern, withoutOrigin } from "../requests/addresses";
import { operationsOf } from "../requests/graphql";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { SameText } from "../text/same-text";
import { readBody, readFields } from "../values/bodies";
import type { Change } from "./page-changes";

/** What followed one step, in the baseline and in the replay. */
export interface StepPair {
  title: string;
  isClick: boolean;
  recorded: SessionEvent[];
  current: SessionEvent[];
}

interface StepChanges {
  /** These show that the app behaves differently. */
  telling: Change[];
  /** Reads that came or went. A page that was open before the recording has a warmer cache than a replay's. */
  incidental: Change[];
}

/** Compares where each step led, and what it asked of the server. */
export function compareSteps(firstUrl: string, pairs: StepPair[], isSame: SameText): StepChanges {
  const changes: StepChanges = { telling: [], incidental: [] };
  // A request that is a little early or late lands on the step next door, and is still the same request.
  // What the first page asked for came before the recording.
  const [recorded, current] = (["recorded", "current"] as const).map((side) =>
    pairs
      .slice(1)
      .flatMap((pair) => pair[side].filter(isDataRequest).map((request) => ({ where: pair.title, request }))),
  ) as [Sent[], Sent[]];
  const isEqual = (a: Sent, b: Sent): boolean =>
    nameOf(a.request) === nameOf(b.request) && !differencesOf(a, b, isSame).length;
  const [gone, come] = [unmatched(recorded, current, isEqual), unmatched(current, recorded, isEqual)];

  for (const then of gone) {
    const { where, request } = then;
    // Of the searches that one burst of typing sends, only the last is bound to be sent again.
    const isSuperseded = recorded
      .slice(recorded.indexOf(then) + 1)
      .some((later) => later.where === where && nameOf(later.request) === nameOf(request) && !writes(later));
    if (isSuperseded) continue;
    const now = come.findLast((other) => other.where === where && nameOf(other.request) === nameOf(request));
    if (now) {
      come.splice(come.indexOf(now), 1);
      changes.telling.push(...differencesOf(then, now, isSame));
    } else {
      const change = {
        where,
        property: "request",
        before: fullName(request),
        after: null,
        isWrite: writes(then),
      };
      changes[writes(then) ? "telling" : "incidental"].push(change);
    }
  }
  for (const now of come) {
    const change = {
      where: now.where,
      property: "request",
      before: null,
      after: fullName(now.request),
      isWrite: writes(now),
    };
    changes[writes(now) ? "telling" : "incidental"].push(change);
  }
  return { ...changes, telling: [...compareAddresses(firstUrl, pairs, isSame), ...changes.telling] };
}

/** The toasts and alerts that a click brought up in one and nowhere in the other. */
export function compareMessages(pairs: StepPair[], allRecorded: SessionEvent[], isSame: SameText): Change[] {
  const textsIn = (events: SessionEvent[]): string[] =>
    events.flatMap((event) =>
      event.type === "page_message" && (event.kind !== "dialog" || event.answer) ? event.text : [],
    );
  const [then, now] = [textsIn(allRecorded), textsIn(pairs.flatMap(({ current }) => current))];
  return pairs.flatMap(({ title, isClick, recorded, current }) => {
    const before = textsIn(recorded).find((text) => !now.some((other) => isSame(text, other))) ?? null;
    const after = textsIn(current).find((text) => !then.some((other) => isSame(other, text))) ?? null;
    return isClick && (before ?? after) ? { where: title, property: "message", before, after } : [];
  });
}

interface Sent {
  where: string;
  request: RequestEvent;
}

function writes({ request }: Sent): boolean {
  return isWrite(callOf(request));
}

/** A read may be made any number of times, and each write counts. */
function unmatched(these: Sent[], those: Sent[], isEqual: (a: Sent, b: Sent) => boolean): Sent[] {
  const left = [...those];
  return these.filter((sent) => {
    const at = left.findIndex((other) => isEqual(sent, other));
    if (at >= 0 && writes(sent)) left.splice(at, 1);
    return at < 0;
  });
}

function nameOf({ method, url, graphql }: RequestEvent): string {
  return [method, pathPattern(url), ...(graphql?.operations ?? [])].join(" ");
}

function fullName({ method, url, graphql }: RequestEvent): string {
  return [method, graphql ? pathOf(url) : withoutOrigin(url), ...(graphql?.operations ?? [])].join(" ");
}

function differencesOf({ where, request: then }: Sent, { request: now }: Sent, isSame: SameText): Change[] {
  const hasBodies = [then, now].every(({ request_body }) => request_body && !request_body.endsWith("…"));
  const [before, after] = [then, now].map((request) => {
    const operations = operationsOf(callOf(request));
    return {
      path: pathOf(request.url),
      query: operations.length ? undefined : readFields(request.url.split("?")[1] ?? ""),
      body: hasBodies ? readBody(request.request_body) : undefined,
      outcome: then.pending || now.pending ? undefined : outcomeOf(request),
    };
  });
  return differencesIn(before, after, isSame).map((difference) => ({
    ...difference,
    where,
    isWrite: isWrite(callOf(then)),
    property: `${nameOf(then)} ${difference.property}`,
  }));
}

function outcomeOf(request: RequestEvent): string {
  return isFailedRequest(request) ? `failed (${request.failure ?? request.status})` : "answered";
}

/** Says where the two first part, and again only if they had met since. */
function compareAddresses(firstUrl: string, pairs: StepPair[], isSame: SameText): Change[] {
  const addressAfter = (events: SessionEvent[]): string | undefined =>
    events.findLast((event) => event.type === "navigation")?.to;
  const moves = pairs.map(({ title, recorded, current }) => ({
    title,
    before: addressAfter(recorded),
    after: addressAfter(current),
  }));
  let [before, after] = [firstUrl, moves[0]?.after];
  let parted: Change | undefined;
  for (const move of moves) {
    [before, after] = [move.before ?? before, move.after ?? after];
    if (!before || !after || isSameAddress(before, after, isSame)) parted = undefined;
    else
      parted = {
        where: parted?.where ?? move.title,
        property: "address",
        before: withoutOrigin(before),
        after: withoutOrigin(after),
      };
  }
  return parted ? [parted] : [];
}

export function isSameAddress(before: string, after: string, isSame: SameText): boolean {
  const [then, now] = [before, after].map((url) => {
    const [page, hash] = withoutOrigin(url).split("#");
    return { path: pathOf(page!), query: readFields(page!.split("?")[1] ?? ""), hash };
  });
  return !differencesIn(then, now, isSame).length;
}
