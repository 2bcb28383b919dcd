// The requests before a question, tied to the code that sent them.
import type { EventOf, Source } from "@showtell/format";
import { isWriting } from "../report/step-details";
import { readAnswer, readBody, readFields } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { isRecord } from "../values/json";
import type { Evaluation } from "./evaluations";
import type { WeighedStep } from "./question";
import { tokenOf, valueOf } from "./tokens";

export type Response = EventOf<"network_request" | "earlier_response">;

export interface Exchange {
  event: Response;
  step: WeighedStep;
  isWrite: boolean;
  /** Each field of the answer, as `name=token`. */
  answer: Set<string>;
  /** The arguments of the calls that sent it, and the object that its fields were taken from. */
  sent: Evaluation[];
}

/** `evaluations` are those up to the question. */
export function exchangeOf(event: Response, step: WeighedStep, evaluations: Evaluation[]): Exchange {
  const upToIt = evaluations.filter(({ stretch }) => stretch >= step.first - 1 && stretch <= step.last);
  const inStep = upToIt.filter(({ stretch }) => stretch >= step.first);
  return {
    event,
    step,
    isWrite: isWriting(event),
    answer: fieldsOf(readAnswer(event.response_body)),
    sent:
      event.type === "network_request"
        ? [
            ...argumentsAt([event.source ?? [], event.callers ?? []].flat(), inStep),
            ...payloadOf(event, upToIt),
          ]
        : [],
  };
}

function fieldsOf(data: unknown): Set<string> {
  return new Set(fieldsIn(data).map(({ name, value }) => `${name}=${tokenOf(value)}`));
}

function argumentsAt(lines: Source[], evaluations: Evaluation[]): Evaluation[] {
  return lines.flatMap(({ file, line }) => {
    const call = evaluations.findLast(
      ({ expression, invocation }) =>
        expression.kind === "call" && expression.line === line && invocation.site.file === file,
    );
    return call?.inputs.filter(({ expression }) => expression.use === "argument") ?? [];
  });
}

/** The last object that has the most of the request's fields, if that is half of them. A form may have sent them. */
function payloadOf(
  { url, request_body }: EventOf<"network_request">,
  evaluations: Evaluation[],
): Evaluation[] {
  const body = readBody(request_body);
  const sent = new Map(
    Object.entries({ ...readFields(url.split("?")[1] ?? ""), ...(isRecord(body) && body) }),
  );
  const isSent = ({ expression: { into: [name = ""] = [] }, value }: Evaluation): boolean =>
    sent.has(name) && String(sent.get(name)) === String(valueOf(value));
  let [most, payload] = [Math.max(1, sent.size / 2), [] as Evaluation[]];
  for (const one of evaluations) {
    const count =
      one.expression.kind === "object" && !one.invocation.site.draws ? one.inputs.filter(isSent).length : 0;
    if (count >= most) [most, payload] = [count, [one]];
  }
  return payload;
}
