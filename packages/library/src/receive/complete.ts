// What the dev server adds to a session once it is saved: the words of its voice, and what a replay shows.
import { execFile } from "node:child_process";
import { awaitsReplay, spokenIn, withReplayOmission, withTranscriptOmission } from "@showtell/analysis";
import { RULES_HEADER, type Begun, type Session } from "@showtell/format";
import { makeIgnoredFolder } from "../disk/files";
import { markCompleting } from "../saved/completing";
import type { Library } from "../saved/saved-session";
import { isSpeechInstalled } from "../state/speech-folder";

/** The paths of the programs that do it. In a process of its own, each cannot slow the dev server or bring it down. */
export interface Programs {
  transcriber?: string;
  /** Absent if the plugin's `replay` option is off. */
  replayer?: string;
}

interface Completer {
  canTranscribe(): boolean;
  willReplay(): Promise<Begun["replay"]>;
  /** Marks a session as incomplete if anything is to be added. The result adds it, unless the session was not saved. */
  expect(session: Session): (isSaved: boolean, request: Request) => void;
}

const BASE_TIMEOUT_MS = 120_000;

export function createCompleter(
  { transcriber, replayer }: Programs,
  library: Library,
  root: string,
): Completer {
  const canTranscribe = (): boolean => Boolean(transcriber) && isSpeechInstalled();
  let queue = Promise.resolve();
  let hasReplayFailed = false;
  // With no arguments, it only checks that there is a browser to drive.
  const canReplay = replayer ? run(replayer, []).then((failure) => !failure) : Promise.resolve(false);

  /** Resolves to why it failed, if it did. */
  function run(program: string, args: string[], input = "", seconds = 0): Promise<string | undefined> {
    // The dev server's own flags, such as a debugger's, are not for this process.
    const options = {
      cwd: root,
      timeout: BASE_TIMEOUT_MS + Math.round(2000 * seconds),
      env: { ...process.env, NODE_OPTIONS: "" },
    };
    return new Promise((resolve) => {
      const child = execFile(process.execPath, [program, ...args], options, (error, said) =>
        resolve(error ? said.trim() || `its program ended with ${error.code ?? error.signal}` : undefined),
      );
      child.stdin!.on("error", () => {}).end(input);
    });
  }

  async function add(
    program: string,
    { info }: Session,
    input: string,
    noteFailure: typeof withReplayOmission,
  ): Promise<boolean> {
    const failure = await run(program, [library.dir, info.id], input, info.duration_seconds);
    if (!failure) return true;
    const saved = await library.find(info.id);
    await library.update(saved, { ...saved.session, info: noteFailure(saved.session.info, failure) });
    return false;
  }

  return {
    canTranscribe,
    willReplay: async () => ((await canReplay) ? (hasReplayFailed ? "doubtful" : "likely") : undefined),

    expect(session) {
      const [lacksWords, lacksChanges] = [
        canTranscribe() && awaitsWords(session),
        replayer && awaitsReplay(session),
      ];
      if (!lacksWords && !lacksChanges) return () => {};
      makeIgnoredFolder(library.dir);
      const unmark = markCompleting(library.dir, session.info.id);

      async function complete(rules: string): Promise<void> {
        // The words come first, since a replay is checked at each remark.
        if (lacksWords) await add(transcriber!, session, rules, withTranscriptOmission);
        if (lacksChanges) hasReplayFailed = !(await add(replayer!, session, "", withReplayOmission));
      }

      return (isSaved, { headers }) => {
        if (!isSaved) return unmark();
        // One session at a time. Errors are ignored, since the session is already saved.
        queue = queue
          .then(() => complete(headers.get(RULES_HEADER) ?? "{}"))
          .catch(() => {})
          .finally(unmark);
      };
    },
  };
}

/** The person agreed to a transcript, and the browser made none. */
function awaitsWords(session: Session): boolean {
  const { consent, files_present } = session.info;
  const hasVoice = files_present.some((name) => name.startsWith("voice."));
  return hasVoice && Boolean(consent.transcript) && !spokenIn(session).length;
}
