import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import * as z from "zod/mini";
import { keyOf } from "../disk/files";
import { filesIn, statePath } from "../state/state-folder";

const text = z.string().check(z.minLength(1));
export const projectDataSchema = z.object({
  root: z.string(),
  /** The plugin's `data` option. */
  data: z.union([z.array(text).check(z.minLength(1)), z.strictObject({ save: text, restore: text })]),
});

/** Where a project's server keeps its data. */
export type ProjectData = z.infer<typeof projectDataSchema>;

export function describeData({ data }: ProjectData): string {
  return Array.isArray(data) ? data.join(", ") : "the data that the `save` and `restore` commands reach";
}

/** A change of the option starts a new folder, so that no copy is ever restored to a place that it is not from. */
export function copiesFolder({ root, data }: ProjectData, ...parts: string[]): string {
  return statePath("data", "copies", keyOf(JSON.stringify([resolve(root), data])), ...parts);
}

const MOMENTS = ["start", "end"] as const;
/** Of a recording. */
export type Moment = (typeof MOMENTS)[number];

export function recordedCopy(project: ProjectData, sessionId: string, moment: Moment = "start"): string {
  return copiesFolder(project, moment, keyOf(sessionId));
}

export function hasRecordedData(project: ProjectData, sessionId: string): boolean {
  return existsSync(recordedCopy(project, sessionId));
}

export function removeRecordedData(sessionId: string): void {
  for (const folder of filesIn(statePath("data", "copies")))
    for (const moment of MOMENTS)
      rmSync(join(folder, moment, keyOf(sessionId)), { recursive: true, force: true });
}
