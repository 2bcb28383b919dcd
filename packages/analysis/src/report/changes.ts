import type { ActionEvent, HeldValue, PageChange, StateChange } from "@showtell/format";
import { isBookkeeping } from "../differences/in-state";
import { code, name, place } from "../text/markdown";
import { apart, sketch } from "../values/sketch";

const MAX_VALUE = 90;
const MAX_LINE = 110;
/** Of the lines that came, went or moved. Two rows show how a list begins and is ordered. */
const MAX_LINES = 2;

/** Such as `store cart (src/cart.ts)`. */
export function describeHolder({
  kind,
  owner,
  source,
}: Pick<HeldValue, "kind" | "owner" | "source">): string {
  const named = kind === "store" || kind === "query" ? `${kind} ${name(owner)}` : name(owner);
  const holder = owner === kind ? `a ${kind}` : named;
  return `${holder}${source ? ` (${place(source)})` : ""}`;
}

/** One line for each store or component, with `max` changes in all. */
export function describeStateChanges(action: ActionEvent, max: number): string[] {
  const isEcho = ({ after }: StateChange): boolean =>
    action.type === "input" && typeof after === "string" && Boolean(action.value?.startsWith(after));
  const all = action.state_changes?.filter((change) => !isEcho(change)) ?? [];
  // Counters and caches change along with everything, so they are told only when nothing else changed.
  const telling = all.filter(({ owner, path }) => !isBookkeeping(`${owner} ${path}`));
  const groups = new Map<string, StateChange[]>();
  const seen = new Set<string>();
  for (const change of telling.length ? telling : all) {
    // A value that is handed on, from a store to a context or a copy, changes in each place.
    const key = JSON.stringify([change.path.split(".").at(-1), change.before, change.after]);
    const holder = describeHolder(change);
    // A selector's result has no name, and only repeats a change that is already listed for its store.
    const isSelected = /^store \d/.test(change.path) && all.some(({ kind }) => kind === "store");
    if (!seen.has(key) && !isSelected) groups.set(holder, [...(groups.get(holder) ?? []), change]);
    seen.add(key);
  }
  const room = Math.max(2, Math.ceil(max / groups.size));
  const lines = [...groups].slice(0, Math.max(2, Math.ceil(max / 2))).map(([holder, changes]) => {
    const actions = changes[0]!.actions?.map((action) => code(action, 40)).join(", ");
    const more = changes.length > room ? `, and ${changes.length - room} more` : "";
    return `state of ${holder}${actions ? `, by ${actions}` : ""}: ${changes.slice(0, room).map(describeChange).join(", ")}${more}`;
  });
  return groups.size > lines.length ? [...lines, `more state changed; see events.json`] : lines;
}

function describeChange({ path, ...change }: StateChange): string {
  const [before, after] = apart(change.before, change.after, MAX_VALUE);
  // What has been cleared only needs to be recognised.
  const max = (after ?? null) === null ? MAX_VALUE / 2 : MAX_VALUE;
  const quote = (value: unknown): string => code(sketch(value, max), max + 1);
  const subject = path ? `${code(path, 60)} ` : "";
  if (before === undefined) return `${subject}is new, ${quote(after)}`;
  return after === undefined
    ? `${subject}is gone, was ${quote(before)}`
    : `${subject}${quote(before)} → ${quote(after)}`;
}

/** Such as `` `31 waiting` → `29 waiting`; went `#1027 | Paid` ``. Empty when no text changed. */
export function describePageChanges({ page_changes: all = [] }: ActionEvent, max: number): string {
  // A line of only field values has no label, and so adds nothing to the step that filled the field.
  const changes = all.filter(({ before, after }) => !/^(?:\[[^\]]*\] ?)+$/.test((after ?? before)!));
  const list = (verb: string, lines: string[]): string => {
    // Rows say more than the headings and buttons that come with a new page.
    const rows = lines.filter((line) => line.includes(" | "));
    const shown = (rows.length > 2 ? rows : lines).slice(0, Math.min(MAX_LINES, Math.ceil(max / 2)));
    const more = lines.length > shown.length ? " and more" : "";
    // One line out of many says no more than the step's own name does.
    return shown.length > (more ? 1 : 0)
      ? `${verb} ${shown.map((line) => code(line, MAX_LINE)).join(", ")}${more}`
      : "";
  };
  const changed = changes.filter(({ before, after }) => before && after);
  const went = changes.flatMap(({ before, after }) => (after ? [] : before!));
  return [
    ...changed.slice(0, max).map(describeLine),
    changed.length > max ? `${changed.length - max} more changed` : "",
    list(
      "now in this order",
      changes.flatMap(({ after, moved }) => (moved ? after! : [])),
    ),
    list(
      "came",
      changes.flatMap(({ before, after, moved }) => (before || moved ? [] : after!)),
    ),
    went.length > max && max > 2 ? list("went", went.slice(0, 1)) + " and more" : list("went", went),
  ]
    .filter(Boolean)
    .join("; ");
}

/** For a table row, gives only the cells that changed, after a cell that identifies the row. */
function describeLine({ before, after }: PageChange): string {
  const [old, now] = [before!.split(" | "), after!.split(" | ")];
  const fromTo = (from: string, to: string): string =>
    apart(from, to, MAX_LINE)
      .map((line) => code(line, MAX_LINE))
      .join(" → ");
  if (now.length < 3) return fromTo(before!, after!);
  const only = (cells: string[], others: string[]): string =>
    cells
      .filter((cell, at) => (cells.length === others.length ? cell !== others[at] : !others.includes(cell)))
      .join(" | ") || "(empty)";
  const row = now.find((cell) => old.includes(cell) && !cell.startsWith("["));
  return `${row ? `in ${code(row, 40)}, ` : ""}${fromTo(only(old, now), only(now, old))}`;
}
