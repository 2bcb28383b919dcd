import { isDevRequest, SLOW_REQUEST_MS } from "@showtell/analysis";
import {
  isLook,
  withCredentials,
  type Exchange,
  type KeptSignIn,
  type ObservedEvent,
  type RecordedResponse,
  type Script,
} from "@showtell/analysis/replay";
import {
  callOf,
  isAboutTokens,
  isTelemetry,
  isWrite,
  operationsOf,
  parseJson,
  pathOf,
  pathPattern,
  withoutOrigin,
  type RequestEvent,
} from "@showtell/analysis/values";
import { isWithheld } from "@showtell/redact";
import { allDataUrlOf } from "../frameworks/sveltekit";
import type { Answer, Asked, Questions } from "../protocol";
import type { ReplayTime } from "../tab/time";
import type { DrawnPages } from "./drawn-pages";
import { createMatcher, ON_TIME_MS, type Matching } from "./match";
import type { SignIn } from "./sign-in";
import { toResponse } from "./to-response";

export interface Answering extends Matching {
  /** From this time on the server answers. Until then it gets only what the session cannot answer. */
  liveFrom?: number;
  /** Requests such as `PUT /api/orders/*` that failed or were slow, and that the server is asked again. */
  retries?: string[];
  /** The live server gives out tokens and sockets' first messages, and the session answers everything else. */
  connectsLive?: boolean;
  /** Writes that the session lacks, which an earlier replay has sent and the server takes only once. */
  usedUp?: { method: string; url: string; response: RecordedResponse }[];
  /** Says which addresses are files of the app, which a fix may have changed. */
  isAsset?(url: string): boolean;
  /** Awaited before a write goes to the server. False keeps the write from it. */
  mayWrite?(): Promise<boolean>;
  /** No request goes to the server. This hears of each that the session cannot answer. */
  sealed?: { onUnanswered(call: Asked): void };
  /** The server's answers are observed whole, so that they can become a test's inputs. */
  learns?: boolean;
  /** Gives the id of a Server Action as the script has it. */
  nameVariant?(id: string): string;
  kept?: KeptSignIn;
  /** Given by the caller, so that an exported test, which runs live, need not carry it. */
  pages?: DrawnPages;
}

interface Setup {
  script: Script;
  time: ReplayTime;
  signIn: SignIn;
  step(): number;
  note(event: ObservedEvent): void;
}

/** Decides who answers each request, and records what came of it. */
export interface Answers extends Pick<Questions, "request" | "outcome" | "socket"> {
  isLive(): boolean;
  mayWrite(): Promise<boolean>;
  /** The data that the server had written into this page, unless the server's own data is needed by now. */
  pageData(url: string): RecordedResponse | undefined;
  noisyFields: Record<string, string[]>;
}

/** If the recorded page aborted a request, the replayed page gets this much longer to abort it too. */
const GIVING_UP_MS = 100;
const FAILED_BODY_SIZE = 2048;

export function createAnswers({ script, time, signIn, step, note }: Setup, answering: Answering): Answers {
  const { isBaseline, connectsLive, kept, pages, sealed, learns } = answering;
  const matcher = createMatcher(script.exchanges, answering);
  const requests: (RequestEvent & ObservedEvent)[] = [];
  const connections = new Set(script.connections);
  const { liveFrom = Infinity } = answering;
  const lastLookAt = script.steps.findLast(({ moments }) => moments.some(isLook))?.until ?? Infinity;
  /** The server has been sent a write that the session lacks, so the recorded reads no longer follow. */
  let hasDiverged = false;

  // A baseline runs several times, and must leave the server's data alone.
  const mayWrite = async (): Promise<boolean> =>
    !isBaseline && !sealed && (await answering.mayWrite?.()) !== false;

  function lookUp(call: Asked, now: number): Exchange | undefined {
    const all = allDataUrlOf(call.url);
    return matcher.find(call, now) ?? (all ? matcher.find({ ...call, url: all }, now) : undefined);
  }

  /** When to answer: at the recorded time or, for a request that comes much earlier, after the recorded delay. */
  function dueTimeOf({ askedAt, answeredAt }: Exchange, now: number): number | undefined {
    if (answeredAt === undefined) return undefined;
    return time.lateBy() + (askedAt - now > ON_TIME_MS ? now + answeredAt - askedAt : answeredAt);
  }

  function begin({ method, url, body, initiator, at, replaces }: Asked): number {
    if (replaces !== undefined) return replaces;
    const operations = operationsOf({ method, url, body }).map(({ name }) => name);
    const graphql = operations.length ? { operations } : undefined;
    const fields = {
      initiator,
      method,
      url,
      request_body: body,
      graphql,
      status: 0,
      duration_ms: 0,
      pending: true,
    };
    requests.push({ type: "network_request", id: 0, t: at / 1000, ...fields });
    note(requests.at(-1)!);
    return requests.length - 1;
  }

  function fromSession(id: number, now: number, response?: RecordedResponse, exchange?: Exchange): Answer {
    const { askedAt = now, answeredAt = askedAt, graphql = requests[id]!.graphql } = exchange ?? {};
    const response_body =
      response && response.status >= 400 ? response.text?.slice(0, FAILED_BODY_SIZE) : undefined;
    Object.assign(requests[id]!, {
      by: "session",
      duration_ms: answeredAt - askedAt,
      graphql,
      response_body,
      server: exchange?.errors && { errors: exchange.errors },
    });
    const at = exchange ? dueTimeOf(exchange, now) : now + time.lateBy();
    return { id, by: "session", at, response: response && toResponse(response) };
  }

  function learn(id: number, { headers, text }: Pick<RecordedResponse, "headers" | "text">): void {
    if (learns) Object.assign(requests[id]!, { response_headers: headers, response_body: text });
  }

  async function request(call: Asked): Promise<Answer> {
    const isOwnFile = call.method === "GET" && !isBaseline && answering.isAsset?.(call.url);
    if (isDevRequest(call.url) || isOwnFile) return { id: -1, by: "code" };
    call.variant &&= answering.nameVariant?.(call.variant) ?? call.variant;
    const [id, now] = [begin(call), call.at - time.lateBy()];
    const special = await signIn.answer(call, step(), () => matcher.find(call, now, true));
    if (special && special !== "server") return fromSession(id, now, special);

    const exchange = call.replaces === undefined ? lookUp(call, now) : undefined;
    const recorded = exchange?.response;
    const text =
      recorded?.text && kept && isAboutTokens(call) ? withCredentials(recorded.text, kept) : recorded?.text;
    const needsToken =
      isAboutTokens(call) &&
      isWithheld(text ?? "") &&
      (connectsLive || liveFrom < Infinity || answering.retries);
    const wasAskedAt =
      exchange && !exchange.isEarlier && Math.abs(exchange.askedAt - now) < ON_TIME_MS
        ? exchange.askedAt
        : now;
    // After the last look, reads stay recorded despite a new write, so that later steps compare with the baseline.
    const hadFailed =
      exchange &&
      (!recorded ||
        recorded.status >= 400 ||
        exchange.graphql?.error_count ||
        exchange.errors ||
        exchange.answeredAt! - exchange.askedAt >= SLOW_REQUEST_MS);
    const isRetried = hadFailed && answering.retries?.includes(`${call.method} ${pathPattern(call.url)}`);
    const isOutdated = hasDiverged && !isWrite(call) && now < lastLookAt;
    if (!special && !needsToken && !isOutdated && !isRetried && wasAskedAt < liveFrom) {
      if (recorded || exchange?.failure === "network" || (exchange && exchange.answeredAt === undefined)) {
        const response = recorded && { ...recorded, text };
        return fromSession(
          id,
          now,
          (response && (await pages?.update(call.url, response))) ?? response,
          exchange,
        );
      }
      if (exchange?.failure) {
        requests[id]!.by = "session";
        return { id, by: "again", at: dueTimeOf(exchange, now)! + GIVING_UP_MS };
      }
      if (isTelemetry(call)) return fromSession(id, now, { status: 204, headers: {} });
    }
    if (sealed || (!needsToken && !special && isWrite(call) && !(await mayWrite()))) {
      sealed?.onUnanswered(call);
      requests[id]!.by = "nothing";
      return { id, by: "session", at: call.at };
    }
    if (isWrite(call) && !special && !exchange) matcher.find(call, now, true);
    hasDiverged ||= isWrite(call) && !special;
    const usedUp = answering.usedUp?.find(
      ({ method, url }) => method === call.method && withoutOrigin(url) === withoutOrigin(call.url),
    );
    // An input's time is the script's, however late this replay runs.
    const request_headers = call.variant ? { "next-action": call.variant } : undefined;
    if (learns) Object.assign(requests[id]!, { t: now / 1000, request_headers });
    if (usedUp) {
      const answer = fromSession(id, now, usedUp.response);
      learn(id, usedUp.response);
      return answer;
    }
    requests[id]!.by = "server";
    return { id, by: "server", at: exchange?.failure ? undefined : exchange && dueTimeOf(exchange, now) };
  }

  return {
    request,
    noisyFields: matcher.noisyFields,
    isLive: () => time.now() >= liveFrom,
    mayWrite,
    pageData: (url) =>
      hasDiverged
        ? undefined
        : matcher.find({ method: "GET", url, variant: "document" }, time.now())?.response,
    outcome({ id, status, failure, ms, body, headers }) {
      const event = requests[id]!;
      Object.assign(event, { status, failure, pending: undefined });
      if (event.by !== "server") return;
      if (failure === "network") event.by = "nothing";
      event.duration_ms = Math.round(ms ?? 0);
      if (status >= 400) event.response_body = body?.slice(0, FAILED_BODY_SIZE);
      else if (isWrite(callOf(event))) event.response_body = body;
      if (headers) learn(id, { headers, text: body });
      const results = (event.graphql ? [parseJson(body)].flat() : []) as (
        { errors?: unknown[] } | undefined
      )[];
      const error_count = results.reduce((sum, result) => sum + (result?.errors?.length ?? 0), 0);
      if (error_count) event.graphql = { ...event.graphql!, error_count };
    },
    socket(url, initiator, at) {
      const connection = [...connections].find(
        (one) =>
          pathOf(one.url) === pathOf(url) && (!one.isEarlier || one.events.at(-1)!.at >= at - time.lateBy()),
      );
      // A loading page may open a connection twice, as React does in development, so the recorded one stays.
      if (connection && !(connection.isEarlier && at < 0)) connections.delete(connection);
      const isRetried = answering.retries?.includes(`GET ${pathPattern(url)}`);
      const isLive =
        !script.connections || isRetried || connection?.hasGaps || at - time.lateBy() >= liveFrom;
      const isGreeted = !isLive && connectsLive && (connection?.isEarlier ?? at < 0);
      const hasFailed = !isLive && connection?.events[0]?.kind === "error";
      const outcome = hasFailed ? ({ status: -1, failure: "network" } as const) : { status: 101 };
      const by = isLive || isGreeted ? "server" : "session";
      note({
        type: "network_request",
        id: 0,
        t: at / 1000,
        initiator,
        method: "GET",
        url,
        duration_ms: 0,
        by,
        ...outcome,
      });
      // A connection that is not in the session had no messages during the recording, so it only opens.
      const events = connection?.events ?? [{ at, kind: "open" as const }];
      return isLive
        ? {}
        : { isGreeted, events: events.map((event) => ({ ...event, at: event.at + time.lateBy() })) };
    },
  };
}
