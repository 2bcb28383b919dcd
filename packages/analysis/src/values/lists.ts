import { isRecord } from "./json";

export interface List {
  items: unknown[];
  /** The object that it is a field of, which may say how many items there are in all. */
  holder: Record<string, unknown>;
}

/** The lists near the top of an answer, outermost first. */
export function listsIn(data: unknown, depth = 2, holder: List["holder"] = {}): List[] {
  if (Array.isArray(data)) return [{ items: data, holder }];
  return depth && isRecord(data)
    ? Object.values(data).flatMap((inner) => listsIn(inner, depth - 1, data))
    : [];
}
