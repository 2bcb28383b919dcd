// What the server was asked and what it answered, beside the writes themselves.
import { isFailedRequest } from "@showtell/format";
import { requestName } from "../compare/account";
import type { Experiment } from "../compare/experiment";
import { isNoise } from "../events/noise";
import type { Expectation } from "../expectations/expectation";
import { pathOf, pathPattern } from "../requests/addresses";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { readAnswer, readBody } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { isRequest } from "./judge";

/** A shorter text comes back under another name by chance. */
const MIN_TELLING = 4;

const routeOf = ({ method, url }: RequestEvent): string => `${method} ${pathPattern(url)}`;

/** A live answer differs from the recorded one in its ids and times. But what it gave back of the write, it still must. */
export function describeLostEcho({ plan, replay }: Experiment, index: number): string | undefined {
  const recorded = plan.eventsOf(plan.steps[index]!).filter(isDataRequest);
  for (const now of replay.steps[index]!.events) {
    if (!isDataRequest(now) || now.by !== "server" || !isWrite(callOf(now))) continue;
    const then = recorded.find((one) => routeOf(one) === routeOf(now) && !isFailedRequest(one));
    const answered = readAnswer(now.response_body);
    if (!then?.response_body || typeof answered !== "object") continue;
    const [sent, kept] = [sentIn(now), fieldsIn(answered)];
    const lost = fieldsIn(readAnswer(then.response_body)).find(
      ({ name, value }) =>
        sent.some((one) => `${one.value}` === `${value}` && (one.name === name || isTelling(value))) &&
        !kept.some((one) => one.name === name && one.value === value),
    );
    if (lost)
      return `sends ${code(`${lost.value}`, 60)} in ${code(requestName(now))}, and the answer no longer has it as ${code(lost.name)}`;
  }
  return undefined;
}

function isTelling(value: unknown): boolean {
  return typeof value === "string" && value.length >= MIN_TELLING;
}

function sentIn({ url, request_body = "" }: RequestEvent): ReturnType<typeof fieldsIn> {
  return [
    ...fieldsIn(readBody(request_body)),
    {
      name: "",
      value: pathOf(url)
        .split("/")
        .find((part) => /\d/.test(part)),
    },
  ];
}

/** A page may look right only because it no longer asks the server. A read goes with its write, or with one in its place. */
export function describeDroppedRead(
  then: StepResult,
  now: StepResult,
  met: Expectation[],
): string | undefined {
  const [before, after] = [then, now].map(({ events }) =>
    events.filter(isDataRequest).filter((one) => one.initiator !== "resource" && !isNoise(one)),
  ) as [RequestEvent[], RequestEvent[]];
  const lacking = (these: RequestEvent[], those: RequestEvent[]): RequestEvent[] =>
    these.filter((one) => !those.some((other) => routeOf(other) === routeOf(one)));
  const dropped = lacking(before, after).filter((one) => !isFailedRequest(one));
  if (lacking(after, before).length || dropped.some((one) => isWrite(callOf(one)))) return undefined;
  const read = dropped.find((one) => !met.some(({ unsent }) => unsent && isRequest(one, unsent)));
  return read && `no longer asks for ${code(requestName(read))}`;
}
