import { isAction, isFailedRequest, type Session } from "@showtell/format";
import { pathPattern } from "../repro/literals";
import {
  callOf,
  isAboutTokens,
  isDataRequest,
  isWrite,
  operationsOf,
  parseJson,
  pathOf,
  type Call,
  type RequestEvent,
} from "../traffic";
import { differencesIn, readBody, readFields } from "./json-differences";
import type { SameText } from "./same-text";

export interface Answer {
  status: number;
  headers: Record<string, string>;
  body: string;
  /** A race comes out the same only if each answer takes as long as it did. */
  delayMs: number;
}

export interface RecordedAnswers {
  /** Undefined when the recording has nothing that fits, and the server must be asked. */
  answer(call: Call): Answer | undefined;
  /** Whether the app has made a write that the recording lacks, or with other data. The answers then no longer follow. */
  hasDiverged(): boolean;
  isEmpty: boolean;
}

/** One request, or one operation of a GraphQL batch. */
interface Question {
  /** The method and path, and the operation's name. */
  subject: string;
  /** What else must agree: the query, and the body or the variables. Undefined if that was not recorded. */
  details?: unknown;
  writes: boolean;
}

interface Exchange extends Question {
  answer: Answer;
  /** How many writes had been made, counting this one. */
  writesSoFar: number;
  isUsed?: boolean;
}

/** A form's file is recorded by its size, which a browser does not tell those who intercept the request. */
const PICKED_FILE = /"\[\d+ bytes\]"/g;

/**
 * How far the recording answers. By default a read gets what was recorded between the same two writes, since an older
 * answer would undo a fix that fetches again. With `always` it gets the nearest in time rather than none. With
 * `until-written` the server answers after the last write: its data is by then what the recording left.
 */
type Reach = "in-step" | "always" | "until-written";

export function createRecordedAnswers(
  session: Session,
  isSame: SameText,
  reach: Reach = "in-step",
): RecordedAnswers {
  const exchanges = exchangesOf(session);
  const anyAge = reach === "always";
  const allWrites = exchanges.at(-1)?.writesSoFar ?? 0;
  let writesSoFar = 0;
  let hasDiverged = false;

  function find(question: Question): Exchange | undefined {
    const related = exchanges.filter(({ subject }) => subject === question.subject);
    const exact = related.filter(
      ({ details }) => details === undefined || !differencesIn(details, question.details, isSame).length,
    );
    if (question.writes) {
      const unused = exact.find(({ isUsed }) => !isUsed);
      hasDiverged ||= !unused;
      return unused ?? related.find(({ isUsed }) => !isUsed) ?? related.at(-1);
    }
    if (reach === "until-written" && writesSoFar === allWrites) return undefined;
    const current = exact.filter((exchange) => exchange.writesSoFar === writesSoFar);
    if (current.length || !anyAge) return current.find(({ isUsed }) => !isUsed) ?? current.at(-1);
    const usable = exact.length || !question.subject.includes("#") ? exact : related;
    return usable.findLast((exchange) => exchange.writesSoFar <= writesSoFar) ?? usable[0];
  }

  return {
    isEmpty: !exchanges.length,
    hasDiverged: () => hasDiverged,
    answer(call) {
      if (isAboutTokens(call) && !anyAge) return undefined;
      const found = questionsOf(call).map(find);
      if (!found.every((exchange) => exchange !== undefined)) return undefined;
      for (const exchange of found) {
        exchange.isUsed = true;
        if (exchange.writes) writesSoFar = Math.max(writesSoFar, exchange.writesSoFar);
      }
      const { answer } = found[0]!;
      const isBatch = Array.isArray(parseJson(call.body)) && operationsOf(call).length > 0;
      return isBatch ? { ...answer, body: `[${found.map((part) => part.answer.body).join(",")}]` } : answer;
    },
  };
}

/** Whether the live server gave, to any question that both were asked, another answer than the recorded one. */
export function answersDiffer(recorded: Session, live: Session, isSame: SameText): boolean {
  const answers = createRecordedAnswers(recorded, isSame);
  return live.events
    .filter(isDataRequest)
    .some((request) => isAsRecorded(request, answers, isSame) === false);
}

/** Whether a replay is known to have had the recorded data, up to its first write. A page that the server renders is not. */
export function startedAsRecorded(recorded: Session, replay: Session, isSame: SameText): boolean {
  const answers = createRecordedAnswers(recorded, isSame);
  const requests = replay.events.filter(isDataRequest).filter((request) => !isAboutTokens(request));
  const firstWrite = requests.findIndex((request) => isWrite(callOf(request)));
  const reads = requests.slice(0, firstWrite < 0 ? undefined : firstWrite);
  const firstAction = replay.events.find(isAction)?.t ?? Infinity;
  return (
    reads.some(({ t }) => t < firstAction) && reads.every((request) => isAsRecorded(request, answers, isSame))
  );
}

/** Undefined if either has no answer to it. */
function isAsRecorded(
  request: RequestEvent,
  answers: RecordedAnswers,
  isSame: SameText,
): boolean | undefined {
  const [then, now] = [answers.answer(callOf(request)), answerOf(request)];
  if (!then) return undefined;
  if (!now) return isFailedRequest(request) && then.status < 400 ? false : undefined;
  return then.status === now.status && !differencesIn(readBody(then.body), readBody(now.body), isSame).length;
}

function exchangesOf({ events }: Session): Exchange[] {
  let writesSoFar = 0;
  const earlier = events.flatMap((event): Exchange[] => {
    if (event.type !== "earlier_response" || event.response_body.endsWith("…")) return [];
    const { status, response_headers: headers = {}, response_body: body, url } = event;
    const answer = { status, headers, body, delayMs: 0 };
    return questionsOf({ method: "GET", url }).map((question) => ({ ...question, answer, writesSoFar }));
  });
  const during = events.filter(isDataRequest).flatMap((request) => {
    const [questions, answer] = [recordedQuestionsOf(request), answerOf(request)];
    if (questions.some(({ writes }) => writes)) writesSoFar++;
    const results = parseJson(answer?.body);
    const isBatch = request.graphql && Array.isArray(results) && results.length === questions.length;
    return questions.flatMap((question, index) => {
      if (!answer || (questions.length > 1 && !isBatch)) return [];
      const body = isBatch ? JSON.stringify(results[index]) : answer.body;
      return { ...question, answer: { ...answer, body }, writesSoFar };
    });
  });
  return [...earlier, ...during];
}

function answerOf({ status, response_headers: headers = {}, ...request }: RequestEvent): Answer | undefined {
  const isEmpty = status === 204 || headers["content-length"] === "0";
  const body = request.response_body ?? (isEmpty ? "" : undefined);
  if (body === undefined || body.endsWith("…") || status < 200) return undefined;
  return { status, headers, body, delayMs: request.duration_ms };
}

/** A request's body may be missing or cut, where its answer is whole. */
function recordedQuestionsOf(request: RequestEvent): Question[] {
  const call = callOf(request);
  const isKnown = call.method === "GET" || (call.body !== undefined && !call.body.endsWith("…"));
  if (isKnown) return questionsOf(call);
  const names = request.graphql?.operations.map((name) => ({ operationName: name }));
  const questions = questionsOf({ ...call, body: names && JSON.stringify(names) });
  const isBodiless = call.method === "DELETE" && call.body === undefined;
  return isBodiless ? questions : questions.map(({ details, ...question }) => question);
}

function questionsOf(call: Call): Question[] {
  const { method, url, body } = call;
  const operations = operationsOf(call);
  // A persisted query is asked by GET, and by POST if the server has forgotten it.
  if (operations.length)
    return operations.map(({ name, query, variables }) => ({
      subject: `${pathOf(url)}#${name}`,
      details: { query, variables },
      writes: isWrite({ method, url: pathOf(url), body: JSON.stringify({ operationName: name, query }) }),
    }));
  const writes = isWrite(call);
  const query = readFields(url.split("#")[0]!.split("?")[1] ?? "");
  const details = { path: pathOf(url), query, body: readBody(body?.replace(PICKED_FILE, '"[file]"')) };
  return [{ subject: `${method} ${writes ? pathPattern(url) : pathOf(url)}`, details, writes }];
}
