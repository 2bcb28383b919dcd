import { isAction, type EventOf, type Remark, type Session, type SessionEvent } from "@showtell/format";
import { createRedactor, type Redactor } from "@showtell/redact";
import { nextId } from "../events/next-id";
import { bindRemark } from "../remarks/bind";
import { parseRemark } from "../remarks/parse";
import type { Focus, Surroundings } from "../remarks/references";
import type { Cue } from "../report/captions";

/** What a remark takes over from the event or the remark that it is bound to. */
type Subject = Omit<EventOf<"attention">, "type" | "t" | "end_t" | "kind">;

const MERGE_WINDOW_SECONDS = 3;
const MAX_TEXT = 2000;
/** An action is timed by its press, and the attention that it drew by its release. */
const SAME_ACTION_SECONDS = 1;

export function spokenIn({ remarks }: Session): Remark[] {
  return remarks.filter(({ via }) => via === "spoken");
}

/** The session with these cues as its only spoken remarks, each tied to what was picked, used or rested on. */
export function withTranscript(
  session: Session,
  cues: Cue[],
  redactor: Redactor = createRedactor(),
): Session {
  const { info, remarks } = session;
  const attention = attentionIn(session);
  const replaced = new Set(spokenIn(session).map(({ id }) => id));
  const events = session.events.filter((event) => !("remark_id" in event && replaced.has(event.remark_id)));
  const spoken: Remark[] = [];
  const values: SessionEvent[] = [];
  let id = nextId(session);
  let previous: Surroundings<Subject>["previous"];

  for (const cue of cues) {
    const words = {
      t: cue.start,
      end_t: Math.max(cue.start, Math.min(cue.end, info.duration_seconds)),
      text: redactor.excerpt(cue.text, MAX_TEXT),
    };
    const { subjects, by, ordinal } = bindRemark(words, {
      attention,
      previous,
      mergeWindow: MERGE_WINDOW_SECONDS,
    });
    previous = { end_t: words.end_t, subjects };
    const all = subjects.flatMap(({ elements }) => elements);
    const named = ordinal === undefined ? undefined : all.at(ordinal);
    const remark: Remark = {
      ...subjects[0],
      id: id++,
      ...words,
      via: "spoken",
      elements: named ? [named] : all,
      bound_by: by,
      intents: parseRemark(words.text),
    };
    spoken.push(remark);
    for (const event of events) {
      if (event.type === "element_values" && subjects.some((subject) => subject.id === event.remark_id))
        values.push({ ...event, id: id++, t: remark.t, remark_id: remark.id });
    }
  }
  return {
    info: withTranscriptOmission(info, undefined),
    events: [...events, ...values].sort((a, b) => a.t - b.t),
    remarks: [...remarks.filter(({ via }) => via !== "spoken"), ...spoken].sort((a, b) => a.t - b.t),
  };
}

/** Says why there is no transcript, in place of any earlier reason. */
export function withTranscriptOmission(info: Session["info"], why: string | undefined): Session["info"] {
  const others = info.not_captured.filter(({ what }) => what !== "transcript");
  return { ...info, not_captured: why ? [...others, { what: "transcript", why }] : others };
}

function attentionIn({ events, remarks }: Session): Focus<Subject>[] {
  function focus(kind: Focus<Subject>["kind"], t: number, until: number, subject: Subject): Focus<Subject> {
    const [element] = subject.elements;
    return { kind, t, until, subject, key: JSON.stringify([element?.within, element?.selector]) };
  }

  const recorded = events.flatMap((event) => {
    if (event.type !== "attention") return [];
    const { type, kind, t, end_t, ...subject } = event;
    return focus(kind, t, end_t, subject);
  });
  const actions = events.filter(isAction).flatMap((action) => {
    if (action.type === "scroll" || action.type === "resize") return [];
    const until = action.type === "input" ? action.end_t : action.t;
    return focus("action", action.t, until, { id: action.id, elements: [action.element] });
  });
  const picks = remarks.flatMap(({ id, bound_by, t, end_t = t, elements }) =>
    bound_by === "pointing" && elements.length ? focus("pointing", t, end_t, { id, elements }) : [],
  );
  const isRecorded = ({ kind, key, t }: Focus<Subject>): boolean =>
    recorded.some(
      (other) => other.kind === kind && other.key === key && Math.abs(other.t - t) < SAME_ACTION_SECONDS,
    );
  return [...recorded, ...[...actions, ...picks].filter((one) => !isRecorded(one))].sort((a, b) => a.t - b.t);
}
