import type { Remark, Session } from "@showtell/format";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import { toTarget, withoutWeak, type Target } from "./target";

/** A snapshot from after the remark's element had left the page says nothing of what was pointed at. */
export function hasUsableSnapshot({ snapshot, elements, bound_by }: Remark): boolean {
  if (!snapshot || bound_by === "review") return false;
  return bound_by === "action" || !elements.length || snapshot.subjects.length > 0;
}

/** A remark's elements, to find again. Each is as it stood at the remark, since a click may have changed it. */
export function subjectsOf(remark: Remark | undefined, session: Session): Target[] {
  const subjects = remark && hasUsableSnapshot(remark) ? remark.snapshot!.subjects : [];
  return (remark?.elements ?? []).map((element, index, all) => {
    // On a large page a selector is shortened a moment later, so the snapshot may have another one.
    const subject =
      subjects.length === all.length
        ? subjects[index]
        : subjects.find(({ selector }) => selector === element.selector);
    const target = toTarget(subject?.element ?? element);
    markCreatedRow(target, remark!.t, session);
    // The element's own text may be the wrong value, which a fix changes, so it must not identify the row.
    if (target.row && !target.isControl)
      target.row.keys = withoutWeak(target.row.keys, (key) => key === target.name);
    return { ...target, key: (subject ?? element).selector };
  });
}

/** Marks a row that the person created by typing its key and posting it, since every replay creates it again. */
export function markCreatedRow(target: Target | undefined, until: number, { events }: Session): void {
  if (!target?.row) return;
  const { keys } = target.row;
  const typed = events.find(
    (event) => event.t < until && event.type === "input" && keys.includes(event.value?.trim() ?? ""),
  );
  if (typed?.type !== "input") return;
  const isPosted = events.some(
    (event) =>
      event.t > typed.t &&
      event.t < until &&
      isDataRequest(event) &&
      event.method === "POST" &&
      isWrite(callOf(event)),
  );
  if (isPosted) target.row.created = typed.value!.trim();
}
