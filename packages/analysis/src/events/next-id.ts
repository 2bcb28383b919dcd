import type { Session } from "@showtell/format";

/** The first id above those of every event and remark. */
export function nextId({ events, remarks }: Session): number {
  return [...events, ...remarks].reduce((highest, { id }) => (id > highest ? id : highest), 0) + 1;
}
