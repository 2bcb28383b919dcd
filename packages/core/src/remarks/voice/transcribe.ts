import { bindRemark } from "@showtell/analysis";
import type { BaseContext } from "../../context/context";
import { messageOf, orUndefined } from "../../platform/guard";
import { after, listen, within } from "../../platform/native";
import {
  languageOf,
  recognitionClass,
  speechPackFor,
  type Recognition,
} from "../../platform/speech-recognition";
import { stopAll, type Stop } from "../../platform/stop";
import type { Remarks } from "../remarks";
import { watchDictation } from "./dictation";
import { createUtterances } from "./utterances";

export interface Transcription {
  /** Gives the recogniser a moment to deliver the last words. */
  finish(): Promise<void>;
  stop: Stop;
}

const MAX_FAILURES = 3;
const RETRY_MS = 500;
/** A run that ends sooner than this, with no result, has failed whatever it says. */
const MIN_RUN_MS = 1000;
const QUIET_MS = 1200;
const LAST_WORDS_MS = 1000;
const CAPTION_MS = 4000;
/** Safari can send an error with no `end` after it. */
const END_WAIT_MS = 1000;
/** Another tab or program has taken the recogniser, and starting again would cut it off. */
const YIELD_MS = 10_000;
const DICTATION_POLL_MS = 500;

const NO_USE_RETRYING = /not-allowed|not-supported/;
const REASONS: Record<string, string | undefined> = {
  aborted: "something else keeps taking the browser's recogniser",
  deaf: "the recogniser hears nothing, and on this device may be unable to share the microphone",
  network: "the browser's speech service cannot be reached",
  "audio-capture": "the recogniser cannot hear the microphone",
  "not-allowed": "permission was refused",
  "service-not-allowed": "the browser's speech service is switched off",
  "language-not-supported": "the language is not supported",
};

/** Listens until stopped, through the recogniser's own endings. If it cannot, it says why. */
export function transcribe({ clock, noteOmission, settings }: BaseContext, remarks: Remarks): Transcription {
  const language = languageOf(settings.options);
  let wanted = true;
  let failures = 0;
  let run: { finish(): Promise<unknown>; stop: Stop } | undefined;
  let cancelRetry: Stop | undefined;
  let cancelFade: Stop | undefined;
  /** Until a first result. https://github.com/WebAudio/web-speech-api/issues/101 */
  let mayBeDeaf = /Android/.test(navigator.userAgent);
  const ours = new WeakSet<Recognition>();
  const dictation = watchDictation(ours);

  function show(text: string): void {
    cancelFade?.();
    remarks.caption(text);
    cancelFade = after(CAPTION_MS, () => remarks.caption(""));
  }

  function listenAfter(ms: number, processLocally: boolean): void {
    cancelRetry = after(ms, () => {
      if (dictation.isUnderWay()) listenAfter(DICTATION_POLL_MS, processLocally);
      else if (wanted) listenOnce(processLocally);
    });
  }

  function listenOnce(processLocally: boolean): void {
    const recognition = Object.assign(new (recognitionClass()!)(), {
      lang: language,
      continuous: true,
      interimResults: true,
      processLocally,
    });
    ours.add(recognition);
    const utterances = createUtterances(clock.now(), (utterance) => {
      remarks.hear(utterance, bindRemark);
      show(utterance.text);
    });
    const startedAt = performance.now();
    let error: string | undefined;
    let heard = false;
    let cancelSettle: Stop | undefined;
    let cancelEnd: Stop | undefined;

    function onResult(event: Event): void {
      const results = [...(event as Event & { results: Iterable<SpeechRecognitionResult> }).results];
      heard = true;
      mayBeDeaf = false;
      utterances.take(
        results.map((result) => ({ text: result[0]?.transcript.trim() ?? "", isFinal: result.isFinal })),
        clock.now(),
      );
      if (utterances.unsettled()) show(utterances.unsettled());
      cancelSettle?.();
      cancelSettle = after(QUIET_MS, utterances.settle);
    }

    function onEnd(): void {
      stop();
      if (!wanted) return;
      if (dictation.isUnderWay()) return listenAfter(DICTATION_POLL_MS, processLocally);
      if (mayBeDeaf && (error ?? "no-speech") === "no-speech") error = "deaf";
      const hasFailed = (error && error !== "no-speech") || performance.now() - startedAt < MIN_RUN_MS;
      failures = !heard && hasFailed ? failures + 1 : 0;
      if (failures >= MAX_FAILURES || NO_USE_RETRYING.test(error ?? ""))
        noteOmission(
          "transcript",
          REASONS[error ?? ""] ?? `the recogniser keeps stopping (${error ?? "no reason given"})`,
        );
      else listenAfter(error === "aborted" ? YIELD_MS : failures * RETRY_MS, processLocally);
    }

    const stop = stopAll([
      () => orUndefined(() => recognition.abort()),
      () => utterances.settle(true),
      () => cancelSettle?.(),
      () => cancelEnd?.(),
      listen(recognition, "speechstart", () => utterances.speechBegan(clock.now())),
      listen(recognition, "result", onResult),
      listen(recognition, "error", (event) => {
        error = String(event.error);
        cancelEnd ??= after(END_WAIT_MS, onEnd);
      }),
      listen(recognition, "end", onEnd),
    ]);
    const ended = new Promise((resolve) => listen(recognition, "end", resolve));
    run = {
      stop,
      finish() {
        recognition.stop();
        return ended;
      },
    };
    try {
      recognition.start();
    } catch (cause) {
      error = messageOf(cause);
      recognition.dispatchEvent(new Event("end"));
    }
  }

  void speechPackFor(language)
    .then((pack) => {
      // Anything less certain could send audio to the browser's vendor.
      const onDevice = pack === "installed";
      if (!wanted) return;
      if (!recognitionClass()) noteOmission("transcript", "this browser has no speech recognition");
      else if (onDevice || settings.consent.transcript === "vendor") listenOnce(onDevice);
      else
        noteOmission("transcript", `${language} is not recognised on this device, and no audio may leave it`);
    })
    .catch((error: unknown) => noteOmission("transcript", messageOf(error)));

  return {
    async finish() {
      wanted = false;
      if (run) await within(LAST_WORDS_MS, run.finish());
    },
    stop() {
      wanted = false;
      cancelRetry?.();
      dictation.stop();
      run?.stop();
      cancelFade?.();
      remarks.caption("");
    },
  };
}
