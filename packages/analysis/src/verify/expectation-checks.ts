import type { Session } from "@showtell/format";
import { hasUsableSnapshot } from "../repro/subjects";
import { callOf, isDataRequest, type Call } from "../traffic";
import type { Assignment } from "./assignments";
import type { Expectation } from "./expectation";
import { judge, occurrences, sceneOf, type Scene } from "./judge";
import type { Replay } from "./replay";

export interface ExpectationCheck {
  expectation: Expectation;
  remark?: number;
  /** It was read from the remark's words. */
  stated?: boolean;
  /** One that `proves_nothing` holds, and would have held without any fix. */
  outcome: "met" | "unmet" | "proves_nothing" | "not_checked";
  found?: string;
  why?: string;
}

interface Circumstances {
  recorded: Session;
  replay: Replay;
  /** The requests and the page's text are all as they were recorded. */
  isAllAsRecorded: boolean;
  /** An earlier run of the session's own writes may have left what is expected, before this run made them. */
  mayBeLeftOver: boolean;
}

export function checkExpectation(assignment: Assignment, circumstances: Circumstances): ExpectationCheck {
  const { expectation, remark, isStated } = assignment;
  return { expectation, remark, stated: isStated, ...outcomeOf(assignment, circumstances) };
}

function outcomeOf(
  assignment: Assignment,
  { recorded, replay, isAllAsRecorded, mayBeLeftOver }: Circumstances,
): Pick<ExpectationCheck, "outcome" | "found" | "why"> {
  const { due, beforeWrite } = replay.scenes.get(assignment) ?? {};
  if (!due) return { outcome: "not_checked", why: "the replay did not get that far" };
  const { holds, found } = judge(assignment, { ...due, calls: callsIn(replay.session, due.t) });
  if (holds === undefined) return { outcome: "not_checked", why: "that part is too large to be read whole" };
  if (!holds) {
    const isSkewed = mayBeLeftOver && assignment.expectation.count !== undefined;
    const why = `found ${found}, though the recording and each replay have changed the server's data`;
    return { outcome: "unmet", found, ...(isSkewed && { why }) };
  }

  const then = recordedScene(assignment, recorded);
  const heldThen = then && judge(assignment, then).holds;
  // A style can change, and leave every text as it was.
  if (heldThen ?? (isAllAsRecorded && !assignment.expectation.style))
    return { outcome: "proves_nothing", found, why: "it held in the recording too" };
  const isAboutPage = !assignment.expectation.request && !assignment.expectation.url;
  const wasThere =
    beforeWrite &&
    judge(assignment, beforeWrite).holds &&
    occurrences(assignment, due) <= occurrences(assignment, beforeWrite);
  if (mayBeLeftOver && isAboutPage && wasThere)
    return {
      outcome: "proves_nothing",
      found,
      why: "it held before the step that saves, on data that the recording had already changed",
    };
  return { outcome: "met", found };
}

function recordedScene({ remark: number }: Assignment, session: Session): Scene | undefined {
  const remark = session.remarks[(number ?? 0) - 1];
  const t = remark?.t ?? Infinity;
  const calls = callsIn(session, t);
  if (remark && hasUsableSnapshot(remark)) return { ...sceneOf(remark.snapshot!), calls };
  const moved = session.events.findLast((event) => event.type === "navigation" && event.t <= t);
  const regions = (remark?.elements ?? []).slice(0, 1).map(({ selector, box, text }) => ({
    kind: "element" as const,
    selector,
    box,
    lines: [text ?? ""],
    looks: [],
  }));
  return { t, url: moved?.type === "navigation" ? moved.to : session.info.url, calls, regions };
}

function callsIn({ events }: Session, until: number): Call[] {
  return events
    .filter(isDataRequest)
    .filter(({ t }) => t <= until)
    .map(callOf);
}
