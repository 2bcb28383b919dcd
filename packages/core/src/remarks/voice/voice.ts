import type { BaseContext } from "../../context/context";
import { messageOf } from "../../platform/guard";
import { loadTranscribe } from "../lazy";
import type { Remarks } from "../remarks";
import type { Transcription } from "./transcribe";

export interface Voice {
  /** Listens for as long as this is told that the microphone is being recorded. */
  follow(isRecorded: boolean): void;
  finish(): Promise<void>;
}

interface Run {
  /** Absent while its code is loading. */
  transcription?: Transcription;
}

/** The recogniser's code is loaded only for a recording that has a transcript. */
export function createVoice(context: BaseContext, remarks: Remarks): Voice {
  let current: Run | undefined;

  return {
    follow(isRecorded) {
      if (!isRecorded) {
        current?.transcription?.stop();
        current = undefined;
        return;
      }
      if (current || !context.settings.consent.transcript) return;
      const mine: Run = (current = {});
      loadTranscribe().then(
        ({ transcribe }) => current === mine && (mine.transcription = transcribe(context, remarks)),
        (error: unknown) => context.noteOmission("transcript", messageOf(error)),
      );
    },
    finish: async () => current?.transcription?.finish(),
  };
}
