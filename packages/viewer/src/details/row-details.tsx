/** @jsxImportSource preact */
import {
  describeEffect,
  describeEvidence,
  describeProblem,
  describeRemark,
  detailsOf,
  pictureNear,
  readRemarks,
  requestsInDetail,
  type Episode,
  type Problem,
} from "@showtell/analysis";
import { isAction, type EventOf, type Remark, type SessionEvent } from "@showtell/format";
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Fold } from "../parts/fold";
import { useOpened } from "../parts/opened";
import { Screenshot } from "../parts/picture";
import { LinkedLine, Prose } from "../parts/prose";
import { Some } from "../parts/some";
import { Block, Marked } from "../parts/text";
import { RowCells } from "../rows/row-cells";
import { cellsOf, rowOfEvent, type Row, type Rows } from "../rows/rows";
import { Changes, HeldValues } from "./app-data";
import { ElementPanel } from "./element";
import { EventFacts } from "./event-facts";
import { Facts, SourceFact } from "./facts";
import { ValueTree } from "./value-tree";

/** The most effects that are told in words. The rows have them all. */
const MAX_TOLD = 20;

interface Context {
  rows: Rows;
  select(row: Row): void;
}

/** What happened, and beside it the elements that it happened to. */
export function RowDetails({ row, ...context }: { row: Row } & Context): VNode {
  const { text, verbatim } = cellsOf(row, context.rows.wording);
  const title = <h2>{verbatim ? <Marked text={text} /> : <LinkedLine text={text} />}</h2>;
  if ("remark" in row)
    return <RemarkDetails {...row} {...context} title={title} isCut={text !== row.remark.text} />;
  if ("problem" in row) return <ProblemDetails problem={row.problem} {...context} title={title} />;
  const { event, episode } = row;
  return (
    <>
      <div class="stack">
        {title}
        <EventFacts event={event} wording={context.rows.wording} />
        {episode && <Effects episode={episode} {...context} />}
        {isAction(event) && <Changes action={event} />}
        <AsRecorded value={event} />
      </div>
      <ElementOf event={event} />
    </>
  );
}

interface RemarkProps extends Context {
  remark: Remark;
  values: EventOf<"element_values">[];
  title: ComponentChildren;
  /** The title does not hold all of its words. */
  isCut: boolean;
}

function RemarkDetails({ remark, values, rows, title, isCut }: RemarkProps): VNode {
  const { events } = useOpened().session;
  const reading = useMemo(() => {
    const [read] = readRemarks([remark], events);
    return describeRemark(read!, rows.wording).split("\n").slice(1).join("\n");
  }, [remark]);
  return (
    <>
      <div class="stack">
        {title}
        {isCut && <Block text={remark.text} />}
        <Prose text={reading} />
        <HeldValues values={values.flatMap((event) => event.values)} />
        <AsRecorded value={remark} />
      </div>
      {remark.elements.length > 0 && (
        <div class="stack">
          <Some of={remark.elements}>
            {(element, index) => (
              <ElementPanel element={element} crop={index ? undefined : remark.screenshots?.element} />
            )}
          </Some>
        </div>
      )}
    </>
  );
}

function ProblemDetails({
  problem,
  title,
  ...context
}: { problem: Problem; title: ComponentChildren } & Context): VNode {
  const { session } = useOpened();
  const { evidence, episode } = problem;
  const action = episode.step?.action;
  // A request that succeeded may still be what led to the error.
  const related = episode.effects.filter(
    (event) => event.type === "network_request" || evidence.includes(event),
  );
  return (
    <>
      <div class="stack">
        {title}
        <Facts>
          {evidence.slice(0, MAX_TOLD).map((event) => (
            <SourceFact
              name={event.type === "network_request" ? "Requested at" : "Raised at"}
              source={"source" in event ? event.source : undefined}
            />
          ))}
        </Facts>
        <Related events={action ? [action, ...related] : related} {...context} />
        <Prose text={describeProblem(problem, context.rows.wording)} />
      </div>
      <div class="stack">
        {action && <ElementOf event={action} />}
        <Screenshot
          name={action?.screenshots?.after ?? pictureNear(session, episode.t)?.path}
          alt="The page at about that time"
        />
      </div>
    </>
  );
}

function Effects({ episode, ...context }: { episode: Episode } & Context): VNode {
  const { wording } = context.rows;
  const requests = requestsInDetail(episode.effects, "all");
  const others = episode.effects
    .filter((event) => event.type !== "console" && !requests.includes(event as never))
    .slice(0, MAX_TOLD)
    .map((event) => describeEffect(event, wording) ?? describeEvidence(event, wording));
  const lines = [...others, ...detailsOf([episode], requests, "all", wording)].filter(Boolean);
  const withDetails = episode.effects.filter(
    ({ type }) => type === "network_request" || type === "console_error",
  );
  return (
    <>
      {lines.length > 0 && (
        <Prose text={["## What followed", ...lines.map((line) => `- ${line}`)].join("\n")} />
      )}
      <Related events={withDetails} {...context} />
    </>
  );
}

/** Buttons that go to the rows of these events. */
function Related({ events, rows, select }: { events: SessionEvent[] } & Context): VNode | null {
  if (!events.length) return null;
  return (
    <div class="related" role="group" aria-label="Related rows">
      <Some of={events}>
        {(event) => {
          const row = rowOfEvent(rows, event);
          return (
            row && (
              <button class="cells" onClick={() => select(row)}>
                <RowCells row={row} wording={rows.wording} />
              </button>
            )
          );
        }}
      </Some>
    </div>
  );
}

function ElementOf({ event }: { event: SessionEvent }): VNode | null {
  if (!("element" in event) || !event.element?.box) return null;
  return <ElementPanel element={event.element} crop={event.screenshots?.element} />;
}

function AsRecorded({ value }: { value: object }): VNode {
  return <Fold summary="As recorded">{() => <ValueTree value={value} isOpenAtFirst />}</Fold>;
}
