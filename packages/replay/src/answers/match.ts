import type { Exchange, RecordedResponse } from "@showtell/analysis/replay";
import { differencesIn, isTelemetry, operationsOf, parseJson, type Call } from "@showtell/analysis/values";
import { escapeRegExp } from "@showtell/format";
import { WITHHELD } from "@showtell/redact";
import { questionsOf, type Question } from "./questions";

export interface Matching {
  /** The replay runs the recorded code, so whatever differs in a write is noise. */
  isBaseline?: boolean;
  /** By a write's subject, the fields that the baseline has shown to be noise. */
  noisyFields?: Record<string, string[]>;
  /** A read gets the nearest answer in time, even from before a write. */
  takesAnyAge?: boolean;
}

interface Matcher {
  /** Finds the recorded exchange for a request, and marks it as used. */
  find(call: Call & Pick<Exchange, "variant">, now: number, mayDiffer?: boolean): Exchange | undefined;
  noisyFields: Record<string, string[]>;
}

interface Entry extends Question {
  exchange: Exchange;
  /** The recorded body was not kept whole, so any body matches. */
  lacksBody: boolean;
  /** How many writes had been made, counting this one. */
  writesSoFar: number;
  isUsed?: boolean;
}

/** A request this near its recorded time may be the recorded one, although it has other ids or times in it. */
export const ON_TIME_MS = 1000;
const CLOCK_SLACK_MS = 120_000;
const GENERATED_ID = /^(?=.*\d|.*[a-z].*[A-Z])[\w.-]{8,}$/;
const MAX_DIFFERENCES = 200;

export function createMatcher(exchanges: Exchange[], matching: Matching): Matcher {
  const { isBaseline, takesAnyAge } = matching;
  const bySubject = new Map<string, Entry[]>();
  for (const entry of entriesOf(exchanges)) {
    if (!bySubject.has(entry.subject)) bySubject.set(entry.subject, []);
    bySubject.get(entry.subject)!.push(entry);
  }
  const noisyFields = { ...matching.noisyFields };
  /** Maps each id that the app generated in the recording to the one that it generated in this replay. */
  const renamed = new Map<string, string>();
  const asked = new Set<string>();
  let writesSoFar = 0;

  const differences = (entry: Entry, { details }: Question): ReturnType<typeof differencesIn> => {
    const given = entry.lacksBody ? { ...details, body: undefined, variables: undefined } : details;
    const isSame = (then: string, now: string): boolean => fits(then, now) || renamed.get(then) === now;
    return entry.lacksBody && entry.subject.includes("#")
      ? []
      : differencesIn(entry.details, given, isSame, MAX_DIFFERENCES);
  };

  /** Whether two values are times or ids that the app generated. An id from a response is data, and must match. */
  function isMadeUp(before: string | null, after: string | null): boolean {
    if (before === null || after === null) return false;
    const [then, now] = [timeIn(before), timeIn(after)];
    if (then && now) return Math.abs(then - now) < CLOCK_SLACK_MS;
    const isId = [before, after].every(
      (text) =>
        GENERATED_ID.test(text) && !/^[\d.-]+$/.test(text) && Math.abs(text.length - after.length) < 3,
    );
    return isId && !exchanges.some(({ response }) => response?.text?.includes(after));
  }

  function takeAlike(candidates: Entry[], question: Question, mayDiffer: boolean): Entry | undefined {
    const noisy = noisyFields[question.subject] ?? [];
    const entry = candidates.find(
      (one) =>
        mayDiffer ||
        differences(one, question).every(
          ({ property, before, after }) => noisy.includes(property) || isMadeUp(before, after),
        ),
    );
    for (const { property, before, after } of entry ? differences(entry, question) : []) {
      if (isMadeUp(before, after) && !timeIn(before!)) renamed.set(before!, after!);
      else if (isBaseline && question.writes)
        noisyFields[question.subject] = [...new Set([...(noisyFields[question.subject] ?? []), property])];
    }
    return entry;
  }

  function choose(question: Question, now: number, mayDiffer: boolean): Entry | undefined {
    const distance = ({ exchange }: Entry): number => Math.abs(exchange.askedAt - now);
    const related = bySubject.get(question.subject) ?? [];
    const unused = related.filter(({ isUsed }) => !isUsed).sort((a, b) => distance(a) - distance(b));
    const isExact = (entry: Entry): boolean => !differences(entry, question).length;
    if (question.writes || mayDiffer) {
      const onTime = unused.filter(
        (entry) => !(isBaseline || mayDiffer) || !question.writes || distance(entry) < ON_TIME_MS,
      );
      return unused.find(isExact) ?? takeAlike(onTime, question, mayDiffer || Boolean(isBaseline));
    }

    // An answer from before a write would undo a fix that asks again after it.
    const isCurrent = (entry: Entry): boolean => entry.writesSoFar === writesSoFar;
    const onTime = unused.filter((entry) => distance(entry) < ON_TIME_MS && isCurrent(entry));
    const due = onTime.find(isExact);
    if (due) return due;
    const exact = related.filter(isExact);
    const nearest = (among: Entry[]): Entry | undefined =>
      among.findLast(({ exchange }) => exchange.askedAt <= now) ?? among[0];
    const isAnswered = ({ exchange }: Entry): boolean =>
      Boolean(exchange.response) || exchange.failure === "network";
    const whole = exact.filter(isAnswered);
    // A first request may get an answer from before a write, which the recorded page had in its cache.
    const isFirstAsking = !asked.has(JSON.stringify(question));
    const older = whole.filter((entry) => entry.writesSoFar < writesSoFar);
    return (
      nearest(whole.filter(isCurrent)) ??
      takeAlike(onTime, question, false) ??
      nearest(takesAnyAge ? whole : isFirstAsking ? older : [])
    );
  }

  function withRenamed(response?: RecordedResponse): RecordedResponse | undefined {
    const text = [...renamed].reduce(
      (body, [before, after]) => body?.replaceAll(before, after),
      response?.text,
    );
    return response && { ...response, text };
  }

  return {
    noisyFields,
    find(call, now, mayDiffer = isTelemetry(call)) {
      const questions = questionsOf(call);
      const found = questions.map((question) => choose(question, now, mayDiffer));
      for (const question of questions) asked.add(JSON.stringify(question));
      if (!found.every((entry) => entry !== undefined)) return undefined;
      for (const entry of found) {
        entry.isUsed = true;
        if (entry.writes) writesSoFar = Math.max(writesSoFar, entry.writesSoFar);
      }
      const { exchange } = found[0]!;
      const isBatch = Array.isArray(parseJson(call.body)) && operationsOf(call).length > 0;
      const texts = found.map((entry) => entry.exchange.response?.text);
      const joined = texts.every(Boolean)
        ? { ...exchange.response!, text: `[${texts.join(",")}]` }
        : undefined;
      return { ...exchange, response: withRenamed(isBatch ? joined : exchange.response) };
    },
  };
}

function entriesOf(exchanges: Exchange[]): Entry[] {
  let writesSoFar = 0;
  return exchanges.flatMap((exchange) => {
    const { method, url, body, variant, graphql, response } = exchange;
    const lacksBody = method !== "GET" && (body === undefined ? method !== "DELETE" : body.endsWith("…"));
    const names = graphql && JSON.stringify(graphql.operations.map((operationName) => ({ operationName })));
    const questions = questionsOf({ method, url, variant, body: lacksBody ? names : body });
    const hasFailed = exchange.failure === "network" || (response?.status ?? 0) >= 400;
    if (!hasFailed && questions.some(({ writes }) => writes)) writesSoFar++;
    const results = graphql && parseJson(response?.text);
    const isBatch = Array.isArray(results) && results.length === questions.length;
    return questions.map((question, index) => {
      const own = isBatch
        ? { ...response!, text: JSON.stringify(results[index]), parts: undefined }
        : undefined;
      const whole = own ?? (questions.length > 1 ? undefined : response);
      return { ...question, lacksBody, writesSoFar, exchange: { ...exchange, response: whole } };
    });
  });
}

/** Whether the text could be the recorded one before its redaction. */
function fits(recorded: string, text: string): boolean {
  const parts = recorded.split(WITHHELD);
  if (parts.length === 1 || parts.length > 6) return recorded === text;
  return new RegExp(`^${parts.map(escapeRegExp).join("[^]*")}$`).test(text);
}

/** Epoch milliseconds, if the text is a moment in time and nothing else. */
function timeIn(text: string): number | undefined {
  if (/^[12]\d{9}(?:\d{3})?$/.test(text)) return Number(text.padEnd(13, "0"));
  return /^\d{4}-\d\d-\d\dT\d\d:/.test(text) ? Date.parse(text) : undefined;
}
