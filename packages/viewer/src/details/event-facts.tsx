/** @jsxImportSource preact */
import { describeAnswer, describeServerSide, requestOutcome, type Wording } from "@showtell/analysis";
import type { EventOf, SessionEvent, StackFrame } from "@showtell/format";
import type { VNode } from "preact";
import { SourceLink } from "../parts/editor";
import { LinkedLine, Prose } from "../parts/prose";
import { Some } from "../parts/some";
import { Block, WebLink } from "../parts/text";
import { Fact, Facts, SourceFact, SourceLine, TextFact } from "./facts";
import { Body, ValueTree } from "./value-tree";

export function EventFacts({ event, wording }: { event: SessionEvent; wording: Wording }): VNode | null {
  switch (event.type) {
    case "network_request":
      return <RequestFacts request={event} wording={wording} />;
    case "console":
    case "console_error":
      return <LogFacts log={event} />;
    case "navigation":
      return (
        <Facts>
          <Fact name="From">{event.from && <WebLink url={event.from} />}</Fact>
          <Fact name="To">
            <WebLink url={event.to} />
          </Fact>
          <SourceFact name="Source" source={event.source} />
        </Facts>
      );
    case "page_message":
      return (
        <Facts>
          <Fact name="Answer">
            {event.answer && <LinkedLine text={`The person ${describeAnswer(event.answer)}`} />}
          </Fact>
          <SourceFact name="Source" source={event.source} />
          <TextFact name="Message" text={event.text} />
        </Facts>
      );
    case "csp_violation":
      return (
        <Facts>
          <SourceFact name="Source" source={event.source} />
        </Facts>
      );
    case "input":
      return (
        <Facts>
          <TextFact name="Value" text={event.value} />
          <TextFact name="Pasted" text={event.pasted} />
        </Facts>
      );
    case "socket":
      return (
        <Facts>
          <BodyFact name="Received" text={event.response_body} />
          <BodyFact name="Sent" text={event.request_body} />
        </Facts>
      );
    case "server_log":
      return <Block text={event.message} />;
    case "track":
      return event.data === undefined ? null : <ValueTree value={event.data} isOpenAtFirst />;
    default:
      return null;
  }
}

function RequestFacts({
  request,
  wording,
}: {
  request: EventOf<"network_request">;
  wording: Wording;
}): VNode {
  const { source, frames, callers, server } = request;
  const onServer = describeServerSide(request, wording).map((line) => `- ${line}`);
  const toLines = (headers: Record<string, string> = {}): string =>
    Object.entries(headers)
      .map((header) => header.join(": "))
      .join("\n");
  return (
    <Facts>
      <Fact name="Address">
        <WebLink url={request.url} />
      </Fact>
      <Fact name="Outcome">{requestOutcome(request, wording)}</Fact>
      <Fact name="Source">
        {source ? <SourceLine source={source} /> : frames?.length && <Stack frames={frames} />}
      </Fact>
      <Fact name="Called from">
        {callers?.map((caller) => (
          <SourceLine source={caller} />
        ))}
      </Fact>
      <Fact name="On the server" wide>
        {server && (
          <>
            <Prose text={onServer.join("\n")} />
            <ValueTree name="All of it" value={server} />
          </>
        )}
      </Fact>
      <TextFact name="GraphQL errors" text={request.graphql?.errors?.join("\n")} />
      <BodyFact name="Response" text={request.response_body} />
      <TextFact name="Response headers" text={toLines(request.response_headers)} />
      <BodyFact name="Request" text={request.request_body} />
      <TextFact name="Request headers" text={toLines(request.request_headers)} />
    </Facts>
  );
}

function LogFacts({ log }: { log: EventOf<"console" | "console_error"> }): VNode {
  const { stack, causes } = log.type === "console_error" ? log : {};
  return (
    <Facts>
      <SourceFact name="Source" source={log.source} />
      <TextFact name="Message" text={log.message} />
      <Fact name="Arguments" wide>
        {log.args?.length && <ValueTree value={log.args} isOpenAtFirst />}
      </Fact>
      <Fact name="Stack" wide>
        {log.frames?.length ? <Stack frames={log.frames} /> : stack && <Block text={stack} />}
      </Fact>
      {causes?.map(({ message, source }) => (
        <Fact name="Caused by" wide>
          <Block text={message} />
          {source && <SourceLine source={source} />}
        </Fact>
      ))}
    </Facts>
  );
}

function BodyFact({ name, text }: { name: string; text: string | undefined }): VNode {
  return (
    <Fact name={name} wide>
      {text && <Body text={text} />}
    </Fact>
  );
}

function Stack({ frames }: { frames: StackFrame[] }): VNode {
  return (
    <Some of={frames}>
      {(frame) => (
        <div class={frame.library ? "muted" : undefined}>
          {frame.function && `${frame.function} `}
          {frame.confidence ? <SourceLink place={frame} /> : `${frame.file}:${frame.line}:${frame.column}`}
        </div>
      )}
    </Some>
  );
}
