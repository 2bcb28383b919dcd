import type { BaseContext, NoteOmission } from "../../context/context";
import { fault, messageOf } from "../../platform/guard";
import type { Stop } from "../../platform/stop";
import { loadAttentionLog, loadTranscribe } from "../lazy";
import type { Remarks } from "../remarks";
import type { Listening } from "./attention-log";
import type { Transcription } from "./transcribe";

export interface Voice {
  /** Listens for as long as this is told that the microphone is being recorded. */
  follow(isRecorded: boolean): void;
  finish(): Promise<void>;
}

interface Run {
  /** Each is absent while its code is loading. */
  transcription?: Transcription;
  stopLogging?: Stop;
}

/** Its code is loaded only for a recording that has a voice, and the recogniser's only for one that it transcribes. */
export function createVoice(
  context: BaseContext,
  remarks: Remarks,
  listening: Omit<Listening, "hasLiveWords">,
): Voice {
  const { transcript, transcript_later } = context.settings.consent;
  let hasLiveWords = Boolean(transcript && !transcript_later);
  let current: Run | undefined;

  const noteOmission: NoteOmission = (...omission) => {
    hasLiveWords = false;
    context.noteOmission(...omission);
  };

  return {
    follow(isRecorded) {
      if (!isRecorded) {
        current?.transcription?.stop();
        current?.stopLogging?.();
        current = undefined;
        return;
      }
      if (current) return;
      const mine: Run = (current = {});
      loadAttentionLog().then(({ logAttention }) => {
        if (current === mine)
          mine.stopLogging = logAttention(context, { ...listening, hasLiveWords: () => hasLiveWords });
      }, fault);
      if (!transcript || transcript_later) return;
      loadTranscribe().then(
        ({ transcribe }) =>
          current === mine && (mine.transcription = transcribe({ ...context, noteOmission }, remarks)),
        (error: unknown) => noteOmission("transcript", messageOf(error)),
      );
    },
    finish: async () => current?.transcription?.finish(),
  };
}
