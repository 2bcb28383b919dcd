import type { Remark, Session } from "@showtell/format";
import type { BoundExpectation } from "../expectations/bind";
import type { NumberedRemark, ReplayPlan } from "../plan/plan";
import { hasUsableSnapshot, subjectsOf } from "../plan/remark-targets";
import { beginsSignedIn, signsOut } from "../plan/sign-in";
import type { ReplayStep } from "../plan/steps";
import { intentsOf } from "../remarks/intents";
import { wordingOf } from "../report/describe";
import { isDataRequest } from "../requests/requests";
import { connectionsOf, exchangesOf } from "./exchanges";
import { pageTimeOf } from "./page-time";
import { isLook, type Look, type Script, type ScriptStep, type Surroundings } from "./script";

/** The first page was open before the recording, so a replay gives it this long to load by default. */
const LOAD_MS = 3000;
const LONGEST_LOAD_MS = 120_000;
/** The least time that the last step gets, and the least time between a step and a remark's look at the page. */
const [END_MS, BEFORE_LOOK_MS] = [1000, 300];

/** Turns a session into what a replay is given. */
export function writeScript(
  session: Session,
  plan: ReplayPlan,
  boundExpectations: BoundExpectation[],
): Script {
  const { info, events } = session;
  const { steps, signIn } = plan;
  const pageTime = pageTimeOf(session);
  const storage = events.find((event) => event.type === "storage");

  function toScriptStep(step: ReplayStep, index: number): ScriptStep {
    const own = plan.eventsOf(step);
    const action = own.find(({ id }) => id === step.eventId);
    const at = index ? pageTime(step.t) : -loadTimeOf(session);
    const doneAt = action?.type === "input" ? pageTime(action.end_t) : at;
    const next = steps[index + 1];
    const until = next ? pageTime(next.t) : Math.max(pageTime(info.duration_seconds), doneAt + END_MS);
    const looks = plan.remarksAfter(step).map((numbered) => {
      const seenAt = pageTime(
        hasUsableSnapshot(numbered.remark) ? numbered.remark.snapshot!.t : numbered.remark.t,
      );
      return lookFor(numbered, Math.min(until, Math.max(seenAt, doneAt + BEFORE_LOOK_MS)));
    });
    const atEnd = next ? [] : boundExpectations.filter(({ remark }) => !remark);
    if (atEnd.length) looks.push({ at: until, targets: [], regions: [], boundExpectations: atEnd });
    const changes = own.flatMap((event): Surroundings[] => {
      if (event.type === "connectivity") return [{ at: pageTime(event.t), online: event.online }];
      if (event.type !== "environment") return [];
      const { type, id, t, ...changed } = event;
      return [{ at: pageTime(t), ...changed }];
    });
    const draws = own.filter((event) => event.type === "chance");
    const dialogs = plan.answersIn(step);

    return {
      title: plan.titleOf(step),
      action: step.action,
      at,
      until,
      isOptional: plan.maySkip(step) || undefined,
      signsOut: signsOut(step) || undefined,
      navigation: step.navigation,
      dialogs: dialogs.length ? dialogs : undefined,
      guess: info.schema_version.startsWith("1.0.") ? seemsAgreed(step) : undefined,
      chance: draws[0] && {
        numbers: draws.flatMap(({ numbers }) => numbers),
        uuids: draws.flatMap(({ uuids }) => uuids),
      },
      moments: [...changes, ...looks].sort((a, b) => a.at - b.at),
    };
  }

  function lookFor({ remark, number }: NumberedRemark, at: number): Look {
    const targets = subjectsOf(remark, session);
    const subjects = remark.snapshot?.subjects ?? [];
    const hovered = targets.findIndex(({ key }) => key === subjects.find((one) => one.hovered)?.selector);
    const wasOnWidget = remark.via === "typed" || remark.bound_by === "pointing";
    return {
      at,
      remark: number,
      targets,
      regions: (subjects[0]?.regions ?? []).map(({ kind, selector }) => ({ kind, selector })),
      pointer: hovered >= 0 ? hovered : wasOnWidget ? "away" : undefined,
      wasHovered: wasHovered(remark),
      boundExpectations: boundExpectations.filter((bound) => bound.remark === number),
    };
  }

  /** Format 1.0 has no answers to `confirm`. Guesses OK if the step navigated, or changed or deleted data. */
  function seemsAgreed(step: ReplayStep): boolean {
    const sent = plan.eventsOf(step).filter(isDataRequest);
    const destroys = ({ method, url }: (typeof sent)[number]): boolean =>
      /^(?:DELETE|PUT|PATCH)$/.test(method) || /delete|remove/i.test(url);
    return Boolean(step.navigation) || sent.some(destroys);
  }

  const scripted = steps.map(toScriptStep);
  for (const [index, { moments }] of scripted.entries()) {
    const write = scripted[steps.findLastIndex((step, at) => at <= index && plan.writes(step))];
    // A row that the steps create is new in every replay, whatever its older copies show.
    const looks = moments
      .filter(isLook)
      .filter((look) => look.boundExpectations.length && !look.targets[0]?.row?.created);
    if (write && looks.length) write.beforeWrite = [...(write.beforeWrite ?? []), ...looks];
  }

  return {
    origin: wordingOf(info).origin,
    startedAt: Date.parse(info.started_at),
    storage:
      storage || info.consent.app_data
        ? { local: storage?.local ?? {}, session: storage?.session ?? {} }
        : undefined,
    databases: events.filter((event) => event.type === "database"),
    steps: scripted,
    exchanges: exchangesOf(session, pageTime),
    connections: connectionsOf(session, pageTime),
    signIn: signIn && {
      first: steps.indexOf(signIn.steps[0]!),
      last: steps.indexOf(signIn.steps.at(-1)!),
      password: signIn.password,
      destination: signIn.destination,
    },
    beginsSignedIn: beginsSignedIn(steps, signIn),
  };
}

/** How long before the first step to load the page. A polling page loads when it last polled, to keep its rhythm. */
function loadTimeOf({ info, events }: Session): number {
  if (info.looked_back?.from_page_load) return 0;
  const asked = new Set(events.filter(isDataRequest).map(({ url }) => url));
  const ages = events.flatMap((event) =>
    event.type === "earlier_response" && !event.t && asked.has(event.url) ? (event.age_ms ?? []) : [],
  );
  return ages.length ? Math.min(LONGEST_LOAD_MS, Math.max(0, Math.min(...ages))) : LOAD_MS;
}

/** A style is judged in the state in which it was recorded, and an element that was clicked was under the pointer. */
function wasHovered(remark: Remark): boolean {
  const isAboutStyle = intentsOf(remark).some(
    ({ attribute, direction, action }) => attribute ?? direction ?? action === "keep",
  );
  const lacksSnapshot = !hasUsableSnapshot(remark) || !remark.snapshot!.subjects.length;
  return (
    remark.bound_by !== "pointing" && (isAboutStyle || lacksSnapshot || Boolean(remark.elements[0]?.contrast))
  );
}
