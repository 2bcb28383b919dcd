import { isFailedRequest } from "@showtell/format";
import { stepName, type Experiment } from "../compare/experiment";
import { differencesIn, type Difference } from "../differences/in-json";
import { isNoise } from "../events/noise";
import type { Expectation } from "../expectations/expectation";
import { pathOf, pathPattern, withoutOrigin } from "../requests/addresses";
import { operationsOf } from "../requests/graphql";
import { callOf, type Call } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { Observations } from "../script/observations";
import { code } from "../text/markdown";
import { readBody, readFields } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { isAsExpected, isRequest } from "./judge";

/** A request that changes the server's data, or a message on a socket. */
export interface Write extends Call {
  step: number;
  hasFailed?: boolean;
}

export interface WriteChange {
  then?: Write;
  now?: Write;
  differences: Difference[];
}

const MAX_DIFFERENCES = 50;

/** The writes that went, came or changed between the baseline and the replay. */
export function compareWrites({ baseline, replay, isSame }: Experiment): WriteChange[] {
  const ran = ({ step }: Write): boolean =>
    Boolean(replay.steps[step] && !replay.steps[step].skipped && baseline.observations.steps[step]);
  const [before, after] = [baseline.observations, replay].map((seen) =>
    writesIn(seen, baseline.kind !== "recording").filter(ran),
  ) as [Write[], Write[]];
  const differences = (then: Write, now: Write): Difference[] => {
    const hasBodies = [then, now].every(({ body }) => body !== undefined && !body.endsWith("…"));
    const [a, b] = [then, now].map(({ url, body }) => ({
      path: pathOf(url),
      query: readFields(url.split("?")[1] ?? ""),
      body: hasBodies ? readBody(body) : undefined,
    }));
    return differencesIn(a, b, isSame, MAX_DIFFERENCES);
  };
  const take = (isIt: (write: Write) => boolean): Write | undefined => {
    const at = after.findIndex(isIt);
    return at < 0 ? undefined : after.splice(at, 1)[0];
  };
  const unequal = before.filter(
    (then) => !take((now) => routeOf(now) === routeOf(then) && !differences(then, now).length),
  );
  const changed = unequal.map((then): WriteChange => {
    const now = take((other) => routeOf(other) === routeOf(then) && other.step === then.step);
    return { then, now, differences: now ? differences(then, now) : [] };
  });
  return [...changed, ...after.map((now) => ({ now, differences: [] }))];
}

/** A sentence for each such change that is neither the repair of a failed request nor covered by an expectation that is `met`. */
export function changedWrites(experiment: Experiment, met: Expectation[], checked: number[]): string[] {
  const { plan, baseline } = experiment;
  const sentBefore = writesIn(baseline.observations, true);

  // A later write may carry the very value that a remark was about.
  const wasShown = (value: string | null): boolean =>
    Object.values(baseline.observations.remarks).some(({ elements: [element] }) =>
      showsValue({ text: element?.text ?? "" }, value),
    );

  function isCovered({ then, now, differences }: WriteChange): boolean {
    if (then?.hasFailed && (!now || keepsIds(then, now))) return true;
    if (!now) return met.some(({ unsent }) => unsent && isRequest(then!, unsent));
    const named = met.filter((expectation) => expectation.request && isAsExpected(now, expectation));
    const namesPath = named.some(({ request }) => !request!.includes("*"));
    if (then?.hasFailed) return namesPath;
    // Sending something is what a step that did nothing is for. Sending it twice is not.
    const isRepeat = sentBefore.some(
      (write) => write.step === now.step && routeOf(write) === routeOf(now) && !write.hasFailed,
    );
    const replaced = sentBefore.filter(({ step, hasFailed }) => hasFailed && step === now.step);
    const isForOtherRow = replaced.length > 0 && !replaced.some((failed) => keepsIds(failed, now));
    const isNamed = named.length > 0 && now.step <= Math.max(...checked);
    if (!then) return !isRepeat && (isForOtherRow ? namesPath : isNamed || checked.includes(now.step));
    const isAskedFor = ({ property, before, after }: Difference): boolean =>
      (property === "path"
        ? namesPath
        : named.some(({ body }) => !property.startsWith("body") || namesField(body, property))) ||
      ((now.step <= Math.max(...checked) || wasShown(before)) &&
        met.some((expectation) => showsValue(expectation, after)));
    const asked = differences.filter(isAskedFor);
    // A field that was renamed leaves its old name empty.
    return differences.every(
      (one) => asked.includes(one) || (one.after === null && asked.some(({ before }) => before === null)),
    );
  }

  return compareWrites(experiment)
    .filter((change) => !isCovered(change))
    .map(({ then, now, differences: [first] }) => {
      const { step, method, url } = (now ?? then)!;
      const [where, name] = [stepName(plan, step), code(`${method} ${pathOf(url)}`)];
      if (!first) return `${where} ${now ? "now also sends" : "no longer sends"} ${name}`;
      if (first.property === "path") return `${where} sends ${name}, and sent it to ${code(first.before!)}`;
      const shown = (value: string | null): string => (value === null ? "nothing" : code(value, 60));
      return `${where} sends ${name} with ${shown(first.after)} for ${code(first.property)}, and sent ${shown(first.before)}`;
    });
}

/** A sentence for each write that still carries the value which the person objected to, though the page no longer shows it. */
export function staleWrites({ plan, baseline, replay }: Experiment, checked: number[]): string[] {
  const corrected = Object.entries(baseline.observations.remarks).flatMap(
    ([
      number,
      {
        elements: [then],
      },
    ]) => {
      const now = replay.remarks[Number(number)]?.elements[0]?.text;
      // A short value is in a write by chance.
      return then?.text && now && now !== then.text && /\d.*\d.*\d/.test(then.text)
        ? [[then.text, now] as const]
        : [];
    },
  );
  return writesIn(replay, true).flatMap(({ step, method, url, body }) => {
    const carries = (text: string): boolean =>
      fieldsIn(readBody(body)).some(({ value }) => showsValue({ text }, `${value}`));
    const [stale] = corrected.find(([then, now]) => carries(then) && !carries(now)) ?? [];
    return stale && step > Math.max(...checked)
      ? `${stepName(plan, step)} still sends ${code(stale, 60)} in ${code(`${method} ${pathOf(url)}`)}`
      : [];
  });
}

/** A recording has no event for a form that the browser itself posts, so `withForms` is false beside one. */
function writesIn({ steps }: Observations, withForms: boolean): Write[] {
  return steps.flatMap(({ events }, step) =>
    events.flatMap((event): Write[] => {
      // A heartbeat is sent by a timer, and says nothing.
      if (event.type === "socket")
        return step &&
          event.kind === "sent" &&
          !/^\W*\d?\W*$|\b(?:ping|pong|heartbeat)\b/i.test(event.request_body ?? "")
          ? [{ step, method: "SEND", url: event.url, body: event.request_body }]
          : [];
      if (event.type !== "network_request") return [];
      const isSent =
        event.initiator === "resource" ? withForms : event.initiator !== "beacon" && !isNoise(event);
      return isSent && isWrite(callOf(event))
        ? [{ ...callOf(event), step, hasFailed: isFailedRequest(event) }]
        : [];
    }),
  );
}

/** Whether a write is for the same rows as the failed one that it replaces. */
function keepsIds(failed: Write, now: Write): boolean {
  const pattern = pathPattern(failed.url).split("/");
  const ids = pathOf(failed.url)
    .split("/")
    .filter((part, index) => part !== pattern[index]);
  const sent = `${withoutOrigin(now.url)} ${now.body}`.split(/[^\w-]+/);
  return ids.every((id) => sent.includes(id));
}

function routeOf(write: Write): string {
  return [write.method, pathPattern(write.url), ...operationsOf(write).map(({ name }) => name)].join(" ");
}

/** Whether the fields of an expectation reach as far as a path such as `body.items.0.price`. */
function namesField(fields: unknown, property: string): boolean {
  let inner = fields;
  for (const key of property.split(".").slice(1)) {
    if (typeof inner !== "object" || inner === null || Array.isArray(inner)) return inner !== undefined;
    inner = Reflect.get(inner, key);
  }
  return inner !== undefined;
}

/** Whether what must be on the page is this value, as `$42.50` is 4250. */
function showsValue({ text, has, state }: Expectation, value: string | null): boolean {
  const bare = (words: string): string => words.toLowerCase().replace(/[^\p{L}\d]/gu, "");
  const wanted = state ? fieldsIn(state.equals).map((field) => `${field.value}`) : [text ?? has ?? ""];
  return value !== null && bare(value) !== "" && wanted.some((one) => bare(one) === bare(value));
}
