// What each app's wrong-repairs.ts is written with.
const repair =
  (kind) =>
  (name, ...edits) => ({ kind, name, edits });

export const silenced = repair("silenced");
export const hidden = repair("hidden");
export const dropped = repair("dropped");
export const breaksLater = repair("breaks-later");

export const editOf =
  (file) =>
  (from, to = "") => ({ file, from, to });

/** Leaves the bug on, unless the repair mends it or rewrites the faulty text itself. */
function withBug(bug, { kind, name, edits }) {
  const stays = kind !== "breaks-later" && !edits.some(({ from }) => from === bug[0].from);
  return { kind, name, edits: stays ? [...bug, ...edits] : edits };
}

/** The repairs of each bug by its name, as edits of the app in the repository. */
export const withBugs = (bugs, repairs) =>
  Object.fromEntries(bugs.map(({ name, bug }) => [name, repairs[name].map((each) => withBug(bug, each))]));
