// Tells what a socket or a poll feeds from what a step changed, in the page and in a replay alike.
import type { StepChanges } from "@showtell/analysis";
import type { PageChange, StateChange } from "@showtell/format";

/** The lines and values that have changed when something had arrived unasked, and nothing else had happened. */
export type Fed = Set<string>;

/** The same for a counter whatever it stands at, and for a list whatever its length. */
function keyOf(change: PageChange | StateChange): string {
  const name = "path" in change ? change.owner + change.path : (change.after ?? change.before)!;
  return name.replace(/[\d,.]|length$|ids$/g, "");
}

export function noteFed(fed: Fed, { page_changes, state_changes = [] }: StepChanges): void {
  for (const change of [...page_changes!, ...state_changes]) fed.add(keyOf(change));
}

/** A step `isDisturbed` once something may have arrived unasked. Until then, all that changes is its own. */
export function withoutFed(fed: Fed, changes: StepChanges, isDisturbed?: boolean): StepChanges {
  let changes_left_out: true | undefined;

  function isOwn(change: PageChange | StateChange): boolean {
    if (!isDisturbed) fed.delete(keyOf(change));
    if (!fed.has(keyOf(change))) return true;
    changes_left_out = true;
    return false;
  }

  return {
    page_changes: changes.page_changes!.filter(isOwn),
    state_changes: changes.state_changes?.filter(isOwn),
    changes_left_out,
  };
}

/** A step keeps what it had changed before anything arrived, although a feed has changed the same since. */
export function withUndisturbed(fed: Fed, own: StepChanges, undisturbed: StepChanges): StepChanges {
  const isFed = (change: PageChange | StateChange): boolean => fed.has(keyOf(change));
  return {
    ...own,
    page_changes: own.page_changes!.concat(undisturbed.page_changes?.filter(isFed) ?? []),
    state_changes: own.state_changes?.concat(undisturbed.state_changes?.filter(isFed) ?? []),
  };
}
