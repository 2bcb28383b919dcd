import type { Omission, SessionInfo } from "@showtell/format";
import { handOffUrl } from "../config/hand-off";
import { currentStore } from "../config/store";
import { hasDevServerRecogniser } from "../dev-server/lazy";
import { speechPackFor } from "../platform/speech-recognition";

const NO_RECOGNISER = "no speech recogniser; for English, run npx showtell transcribe --install";

/** With no recogniser, the dialog leaves the transcript unticked, which the recording takes for a refusal. */
export function withTranscriptReason({ not_captured, consent, language }: SessionInfo): Promise<Omission[]> {
  return Promise.all(
    not_captured.map(async (omission) =>
      omission.what !== "transcript" ||
      consent.transcript === "vendor" ||
      currentStore()?.options.media?.transcript === false ||
      (await speechPackFor(language!)) === "installed" ||
      (handOffUrl() && (await hasDevServerRecogniser(language!)))
        ? omission
        : { ...omission, why: NO_RECOGNISER },
    ),
  );
}
