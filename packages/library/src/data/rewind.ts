// The order that loses nothing: save the present data, note that it is away, and only then restore another copy.
// The note is removed once the present data is back. Whoever finds one under a free lock finishes the job.
import { existsSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import * as z from "zod/mini";
import { keyOf } from "../disk/files";
import { filesIn, readChecked, statePath, writePrivately } from "../state/state-folder";
import { compareData, type DataComparison } from "./compare";
import { howToRestore, pruneCopies, restoreCopy, saveCopy } from "./copies";
import { isLocked, takeLock, type Lock } from "./lock";
import { flush } from "./mirror";
import { copiesFolder, projectDataSchema, recordedCopy, type Moment, type ProjectData } from "./project-data";

export interface PutBack {
  /** The folders with the developer's own data, and with what the replay left. */
  present: string;
  aside?: string;
  hasOverwritten: boolean;
}

/** The present data is saved, and the data may be changed until it is put back. */
export interface HeldData {
  /** Resolves to whether it wrote over a plain file. */
  rewindTo(sessionId: string): Promise<boolean>;
  compareWith(sessionId: string): Promise<DataComparison>;
  putBack(): Promise<PutBack>;
}

type Say = (line: string) => void;
type Away = z.infer<typeof awaySchema>;

const awaySchema = z.extend(projectDataSchema, { present: z.string() });
const PATIENCE_MS = 10 * 60_000;

const notePath = ({ root }: Pick<ProjectData, "root">): string =>
  statePath("data", "away", `${keyOf(root)}.json`);
const newCopy = (project: ProjectData, kind: string): string =>
  copiesFolder(project, kind, new Date().toISOString().replaceAll(":", "-"));
const reasonOf = (error: unknown): string => (error as Error).message;

/** Saves the data as a recording starts or ends. After `until` the person has gone on, and the copy would be too late. */
export async function saveRecordedData(
  project: ProjectData,
  sessionId: string,
  { moment, until, say }: { moment: Moment; until: number; say: Say },
): Promise<void> {
  const folder = recordedCopy(project, sessionId, moment);
  const lock = await takeLock(until - Date.now());
  try {
    await finishEarlier(project, lock, say);
    if (existsSync(folder)) return;
    await saveCopy(project, folder, lock);
    if (Date.now() < until) return pruneCopies(dirname(folder));
    rmSync(folder, { recursive: true });
    throw new Error("it took so long that the data may have changed");
  } finally {
    lock.release();
  }
}

export async function holdData(project: ProjectData, say: Say): Promise<HeldData> {
  const lock = await takeLock(PATIENCE_MS);
  const away = { ...project, present: newCopy(project, "present") };
  try {
    await finishEarlier(project, lock, say);
    await saveCopy(project, away.present, lock).catch((cause: unknown) => {
      throw new Error(`The present data could not be saved, so nothing was changed: ${reasonOf(cause)}`);
    });
    writePrivately(notePath(project), away);
    await flush(notePath(project));
  } catch (error) {
    lock.release();
    throw error;
  }
  return {
    rewindTo: (sessionId) => restoreCopy(project, recordedCopy(project, sessionId), lock),
    compareWith: (sessionId) => compareData(project, sessionId, away.present),
    async putBack() {
      // Someone may have used the app during the replay. The present data matters more, should this fail.
      const aside = await setAside(away, "after-replay", lock).catch(() => undefined);
      return {
        present: away.present,
        aside,
        hasOverwritten: await putBack(away, lock).finally(lock.release),
      };
    },
  };
}

/**
 * Puts back the data that a killed run left rewound. Commands run only for `serverRoot`, in its dev server's
 * environment: elsewhere, the same command may reach another database.
 */
export async function recoverData(say: Say, serverRoot?: string): Promise<void> {
  for (const path of filesIn(statePath("data", "away"))) {
    const away = readChecked(path, awaySchema);
    if (!away || (serverRoot ? away.root !== serverRoot : isLocked())) continue;
    if (!serverRoot && !Array.isArray(away.data)) {
      say(`${whereIs(away)} Start that project's dev server, which puts it back. Or ${byHand(away)}`);
      continue;
    }
    const lock = await takeLock(PATIENCE_MS);
    await finishEarlier(away, lock, say)
      .catch((error: unknown) => say(reasonOf(error)))
      .finally(lock.release);
  }
}

export function isDataAway(project: Pick<ProjectData, "root">): boolean {
  return existsSync(notePath(project));
}

/** The app may have been used since the kill, so the data as it is now is kept too. */
async function finishEarlier(project: ProjectData, lock: Lock, say: Say): Promise<void> {
  const away = readChecked(notePath(project), awaySchema);
  if (!away) return;
  const aside = await setAside(away, "after-kill", lock).catch((cause: unknown) => {
    throw new Error(
      `${whereIs(away)} What is there now could not be saved (${reasonOf(cause)}), so nothing was changed. To put yours back, ${byHand(away)}`,
    );
  });
  await putBack(away, lock);
  say(
    `A replay was stopped while the data of ${away.root} was rewound. The data is now back as it was before that replay. Whatever was written since is in ${aside}.`,
  );
}

async function setAside(away: Away, kind: string, lock: Lock): Promise<string> {
  const folder = newCopy(away, kind);
  await saveCopy(away, folder, lock);
  pruneCopies(dirname(folder));
  return folder;
}

async function putBack(away: Away, lock: Lock): Promise<boolean> {
  const hasOverwritten = await restoreCopy(away, away.present, lock).catch((cause: unknown) => {
    throw new Error(
      `Your data could not be put back: ${reasonOf(cause)}. It is safe in ${away.present}. To put it back, ${byHand(away)}`,
    );
  });
  rmSync(notePath(away));
  pruneCopies(dirname(away.present));
  return hasOverwritten;
}

function whereIs({ root, present }: Away): string {
  return `A replay was stopped while the data of ${root} was rewound. Your own data is safe in ${present}.`;
}

function byHand(away: Away): string {
  return `${howToRestore(away, away.present)}. Then delete ${notePath(away)}.`;
}
