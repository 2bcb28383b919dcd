import { isAction, type ElementInfo, type Remark, type Session } from "@showtell/format";
import { createRedactor } from "../redact/redactor";
import type { Cue } from "../export/captions";
import { nextId } from "../ids";
import { bindRemark, type Focus } from "../remarks/bind";
import { parseRemark } from "../remarks/parse";

const MERGE_WINDOW_SECONDS = 3;
const MAX_TEXT = 2000;

export function spokenIn({ remarks }: Session): Remark[] {
  return remarks.filter(({ via }) => via === "spoken");
}

/** The session with these cues as its only spoken remarks, each tied to what was being used. */
export function withTranscript(session: Session, cues: Cue[]): Session {
  const { info, remarks } = session;
  const redactor = createRedactor();
  const attention = attentionIn(session);
  const firstId = nextId(session);
  const spoken: Remark[] = [];
  let previous: { end_t: number; subjects: ElementInfo[] } | undefined;

  for (const cue of cues) {
    const words = {
      t: cue.start,
      end_t: Math.max(cue.start, Math.min(cue.end, info.duration_seconds)),
      text: redactor.excerpt(cue.text, MAX_TEXT),
    };
    const { subjects, by } = bindRemark(words, { attention, previous, mergeWindow: MERGE_WINDOW_SECONDS });
    previous = { end_t: words.end_t, subjects };
    spoken.push({
      id: firstId + spoken.length,
      ...words,
      via: "spoken",
      elements: subjects,
      bound_by: by,
      intents: parseRemark(words.text),
    });
  }
  return {
    ...session,
    info: { ...info, not_captured: info.not_captured.filter(({ what }) => what !== "transcript") },
    remarks: [...remarks.filter(({ via }) => via !== "spoken"), ...spoken].sort((a, b) => a.t - b.t),
  };
}

/** Where the pointer rested is not saved, so only actions and picks are known. */
function attentionIn({ events, remarks }: Session): Focus<ElementInfo>[] {
  const focus = (
    kind: "action" | "pointing",
    t: number,
    until: number,
    subject: ElementInfo,
  ): Focus<ElementInfo> => ({
    kind,
    t,
    until,
    subject,
    key: JSON.stringify([subject.within, subject.selector]),
  });
  const actions = events.filter(isAction).flatMap((action) => {
    if (action.type === "scroll" || action.type === "resize") return [];
    return focus("action", action.t, action.type === "input" ? action.end_t : action.t, action.element);
  });
  const picks = remarks.flatMap(({ bound_by, t, end_t = t, elements: [element] }) =>
    bound_by === "pointing" && element ? focus("pointing", t, end_t, element) : [],
  );
  return [...actions, ...picks].sort((a, b) => a.t - b.t);
}
