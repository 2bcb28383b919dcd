/** @jsxImportSource preact */
import type { Run, Verdict } from "@showtell/format";
import type { VNode } from "preact";
import { AnswerBadge, Badge, VERDICTS } from "../parts/badges";
import { Fold } from "../parts/fold";
import { Icon } from "../parts/icon";
import { Some } from "../parts/some";
import { Linked } from "../parts/text";
import { Time } from "../parts/time";
import { runPictureUrl, type Answer, type Served } from "../sources/server";
import { AnswerForm, GivenAnswer } from "./answer";
import { ComparisonView } from "./comparison";
import { awaitsAnswer } from "./use-runs";

const SHORT_HASH = 7;
const MEANINGS: Record<Verdict, string> = {
  fixed: "The replay shows that it is fixed.",
  needs_look: "The replay cannot tell by itself whether this is right.",
  not_fixed: "The replay shows that something is still wrong.",
  incomplete: "The replay could not check all of it.",
};

interface RunsProps {
  served: Served;
  /** Newest first. */
  runs: Run[];
  answer(run: Run, answer: Answer): Promise<void>;
}

/** Every `verify` of the session. The newest is open. */
export function Runs({ runs, ...context }: RunsProps): VNode {
  return (
    <div class="runs">
      {runs.map((run, index) => (
        <article
          key={run.id}
          class={`run ${VERDICTS[run.verdict].tone}`}
          aria-label={`Run ${parseInt(run.id)}`}
        >
          <Fold summary={<RunHeading run={run} />} isOpenAtFirst={index === 0}>
            {() => <RunBody run={run} {...context} />}
          </Fold>
        </article>
      ))}
      {!runs.length && (
        <p class="empty">
          No runs yet. Each <code>npx showtell verify</code> of this session appears here when it ends.
        </p>
      )}
    </div>
  );
}

function RunHeading({ run }: { run: Run }): VNode {
  const { id, verdict, at, commit, answer } = run;
  return (
    <>
      <h2>{VERDICTS[verdict].words}</h2>
      {answer && <AnswerBadge isRight={answer.isRight} />}
      {awaitsAnswer(run) && <Badge tone="remark">Waiting for an answer</Badge>}
      <span class="muted when">
        Run {parseInt(id)} · <Time at={at} />
        {commit && (
          <>
            {" · "}
            <code title={commit.hash}>{commit.hash.slice(0, SHORT_HASH)}</code>
            {commit.hasEdits && " with edits"}
          </>
        )}
      </span>
    </>
  );
}

function RunBody({ run, served, answer }: { run: Run } & Omit<RunsProps, "runs">): VNode {
  const { id, verdict, reasons, comparisons, problems, otherChanges } = run;
  return (
    <>
      <div class="findings">
        <div class="stack">
          <p>{MEANINGS[verdict]}</p>
          <Sentences of={reasons} />
        </div>
        {comparisons.map((comparison) => (
          <ComparisonView comparison={comparison} urlOf={(name) => runPictureUrl(served.name, id, name)} />
        ))}
        {problems.length > 0 && (
          <div class="stack">
            <h3>Problems</h3>
            {problems.map(({ text, isGone }) => (
              <p class="problem">
                <Badge tone={isGone ? "good" : "alarm"}>
                  <Icon name={isGone ? "check" : "cross"} />
                  {isGone ? "Gone" : "Not gone"}
                </Badge>{" "}
                <span>
                  <Linked text={text} />
                </span>
              </p>
            ))}
          </div>
        )}
        {otherChanges.length > 0 && (
          <div class="stack">
            <h3>What else changed</h3>
            <Sentences of={otherChanges} />
          </div>
        )}
      </div>
      {run.isAnswerable && served.takesAnswers ? (
        <AnswerForm given={run.answer} send={(given) => answer(run, given)} />
      ) : (
        (run.answer || run.isAnswerable) && (
          <div class="answer">
            {run.answer ? (
              <GivenAnswer answer={run.answer} />
            ) : (
              <p class="muted">This server is read-only, so it takes no answer.</p>
            )}
          </div>
        )
      )}
    </>
  );
}

function Sentences({ of: sentences }: { of: string[] }): VNode | null {
  if (!sentences.length) return null;
  return (
    <div class="prose">
      <Some of={sentences}>
        {(sentence) => (
          <p>
            <span class="marker">•</span>
            <span>
              <Linked text={sentence} />
            </span>
          </p>
        )}
      </Some>
    </div>
  );
}
