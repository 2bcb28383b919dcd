import { hashOf, readRuns, withProofs, type Library, type Resolution, type Summary } from "@showtell/library";

/** The sessions with their proofs, and the stamp that says when to ask again. */
export async function listWithProofs(library: Library): Promise<object> {
  const { sessions, unreadable } = await library.list();
  const stamp = stampOf(library.dir, sessions);
  return { dir: library.dir, sessions: await withProofs(library.dir, sessions), unreadable, stamp };
}

/** Changes when a session, a resolution, a run or an answer does. It reads no source file, so a page may poll it. */
export function stampOf(libraryDir: string, sessions: Summary[]): string {
  return hashOf(JSON.stringify(sessions.map((session) => [session, readRuns(libraryDir, session.id)[0]])));
}

export async function resolutionOf(library: Library, sessionId: string): Promise<Resolution | null> {
  const { sessions } = await library.list();
  const [own] = await withProofs(
    library.dir,
    sessions.filter(({ id }) => id === sessionId),
  );
  return own?.resolution ?? null;
}
