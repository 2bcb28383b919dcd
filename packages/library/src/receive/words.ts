import { execFile } from "node:child_process";
import { spokenIn, withTranscriptOmission } from "@showtell/analysis";
import { RULES_HEADER, type Session } from "@showtell/format";
import type { Library } from "../saved/saved-session";

/** Transcribes the session with this id, or notes in the session why that failed. It never rejects. */
type Transcribe = (id: string, request: Request) => Promise<void>;

const BASE_TIMEOUT_MS = 120_000;

/** The person agreed to a transcript, and the browser made none. */
export function awaitsWords(session: Session): boolean {
  const { consent, files_present } = session.info;
  const hasVoice = files_present.some((name) => name.startsWith("voice."));
  return hasVoice && Boolean(consent.transcript) && !spokenIn(session).length;
}

/** Runs `program` for one session at a time. In a process of its own, it cannot slow the dev server or bring it down. */
export function transcribeWith(program: string, library: Library): Transcribe {
  let queue = Promise.resolve();

  async function run(id: string, rules: string): Promise<void> {
    const { session } = await library.find(id);
    const timeout = BASE_TIMEOUT_MS + Math.round(2000 * session.info.duration_seconds);
    const failure = await new Promise<string | undefined>((resolve) => {
      // The dev server's own flags, such as a debugger's, are not for this process.
      const options = { timeout, env: { ...process.env, NODE_OPTIONS: "" } };
      const child = execFile(process.execPath, [program, library.dir, id], options, (error, said) =>
        resolve(error ? said.trim() || `the recogniser ended with ${error.code ?? error.signal}` : undefined),
      );
      child.stdin!.on("error", () => {}).end(rules);
    });
    if (!failure) return;
    const saved = await library.find(id);
    await library.update(saved, {
      ...saved.session,
      info: withTranscriptOmission(saved.session.info, failure),
    });
  }

  return (id, { headers }) => {
    const rules = headers.get(RULES_HEADER) ?? "{}";
    // Errors are ignored, since the session is already saved.
    return (queue = queue.then(() => run(id, rules)).catch(() => {}));
  };
}
