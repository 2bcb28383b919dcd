// A proof is worked out whenever it is shown, and never stored: an edit ends it, and no reply can claim it.
import type { Proof } from "@showtell/format";
import type { Summary } from "../saved/saved-session";
import { hashSources } from "../sources/source-hashes";
import { hashOf } from "../state/kept-code";
import { readRunCode, readRuns } from "./runs";

export async function hashCode(root: string): Promise<string | undefined> {
  const hashes = await hashSources(root);
  return hashes && hashOf(JSON.stringify(Object.entries(hashes).sort()));
}

/**
 * Adds each session's last run, and a proof to each resolution that says `fixed`. It reads the project's source files,
 * so it is not for polling.
 */
export function withProofs(libraryDir: string, sessions: Summary[]): Promise<Summary[]> {
  const hashes = new Map<string, ReturnType<typeof hashCode>>();
  const hashOnce: typeof hashCode = (root) => hashes.get(root) ?? hashes.set(root, hashCode(root)).get(root)!;
  return Promise.all(
    sessions.map(async (given) => {
      const { id, resolution } = given;
      const [run] = readRuns(libraryDir, id);
      const last_run = run && { verdict: run.verdict, at: run.at, approved: run.answer?.isRight };
      const session = last_run ? { ...given, last_run } : given;
      if (resolution?.status !== "fixed") return session;
      return { ...session, resolution: { ...resolution, proof: await proofOf(libraryDir, id, hashOnce) } };
    }),
  );
}

export async function proofOf(
  libraryDir: string,
  sessionId: string,
  hashNow: typeof hashCode = hashCode,
): Promise<Proof> {
  const [run] = readRuns(libraryDir, sessionId);
  if (!run) return { outcome: "never_verified" };
  const { at, answer } = run;
  // The person's word outweighs the replay's, either way.
  const verdict = answer ? (answer.isRight ? "fixed" : "needs_look") : run.verdict;
  if (verdict !== "fixed") return { outcome: verdict, verdict, at };
  const code = readRunCode(libraryDir, sessionId, run.id);
  if (!code) return { outcome: "code_unknown", verdict, at };
  return { outcome: code.hash === (await hashNow(code.root)) ? "proved" : "code_changed", verdict, at };
}
