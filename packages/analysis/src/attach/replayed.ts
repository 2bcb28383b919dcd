// The changes that a replay on the dev server adds to a session's steps.
import { isAction, LEFT_TO_REPLAY, type ActionEvent, type Session, type SessionInfo } from "@showtell/format";

export type StepChanges = Pick<
  ActionEvent,
  "page_changes" | "state_changes" | "changes_left_out" | "fed_changes" | "dialog_stayed"
>;

/** Whether the recording has left changes to a replay. */
export function awaitsReplay({ info }: Session): boolean {
  return info.not_captured.some(({ why }) => why === LEFT_TO_REPLAY);
}

/** Says why a replay added nothing, or with undefined that it has. */
export function withReplayOmission(info: SessionInfo, why: string | undefined): SessionInfo {
  const not_captured = info.not_captured.flatMap((omission) =>
    omission.why !== LEFT_TO_REPLAY ? omission : why ? { what: omission.what, why } : [],
  );
  return { ...info, not_captured };
}

/** What the recording saw stays, unless it ran several steps together. `changes` are by the id of their action. */
export function withReplayedChanges(session: Session, changes: ReadonlyMap<number, StepChanges>): Session {
  function withChanges(action: ActionEvent, found: StepChanges): ActionEvent {
    const { changes_since, page_changes, state_changes, ...rest } = action;
    const seen = changes_since === undefined ? { page_changes, state_changes } : {};
    const replayed = (["page_changes", "state_changes"] as const).filter(
      (field) => found[field] && !seen[field],
    );
    if (!replayed.length) return action;
    const dialog_stayed = seen.page_changes ? action.dialog_stayed : found.dialog_stayed;
    const added = Object.fromEntries(replayed.map((field) => [field, found[field]]));
    const changes_left_out = action.changes_left_out ?? found.changes_left_out;
    return {
      ...rest,
      ...seen,
      ...added,
      changes_left_out,
      fed_changes: found.fed_changes,
      dialog_stayed,
      replayed,
    };
  }

  const events = session.events.map((event) =>
    isAction(event) && changes.has(event.id) ? withChanges(event, changes.get(event.id)!) : event,
  );
  return { ...session, events, info: withReplayOmission(session.info, undefined) };
}
