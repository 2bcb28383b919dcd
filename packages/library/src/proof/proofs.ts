// A proof is worked out whenever it is shown, and never stored: an edit ends it, and no reply can claim it.
import type { Proof } from "@showtell/format";
import type { Summary } from "../saved/saved-session";
import { hashCode, readLastVerdict, type LastVerdict } from "./last-verdict";

/** Adds a proof to each resolution that says `fixed`. It reads the project's source files, so it is not for polling. */
export function withProofs(libraryDir: string, sessions: Summary[]): Promise<Summary[]> {
  const hashes = new Map<string, ReturnType<typeof hashCode>>();
  const hashOnce: typeof hashCode = (root) => hashes.get(root) ?? hashes.set(root, hashCode(root)).get(root)!;
  return Promise.all(
    sessions.map(async (session) => {
      const { id, resolution } = session;
      if (resolution?.status !== "fixed") return session;
      const proof = proofOf(await readLastVerdict(libraryDir, id, hashOnce));
      return { ...session, resolution: { ...resolution, proof } };
    }),
  );
}

function proofOf(last?: LastVerdict): Proof {
  if (!last) return { outcome: "never_verified" };
  const { verdict, at, isOfPresentCode } = last;
  if (verdict !== "fixed") return { outcome: verdict, verdict, at };
  if (isOfPresentCode === undefined) return { outcome: "code_unknown", verdict, at };
  return { outcome: isOfPresentCode ? "proved" : "code_changed", verdict, at };
}
