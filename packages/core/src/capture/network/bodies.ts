import { cutBody, finish, learnFromBody, redactBody, type Redactor, type Work } from "@showtell/redact";
import { bodiesFor } from "../../config/consent";
import type { Settings } from "../../context/context";
import { finishPaced } from "../../platform/finish-paced";
import { sharedTask } from "../../platform/pace";
import type { CaptureContext } from "../source";
import { requestWorker } from "../../dev-server/lazy";
import { askWorker } from "../../platform/workers";
import type { redactApart } from "../../privacy/redact-apart";

export const FAILED_BODY_SIZE = 2048;
const WHOLE_BODY_SIZE = 256 * 1024;
/** Redacting this much takes less than a millisecond, and waiting could lose it to a page load. */
const SMALL_BODY_SIZE = 2048;
const LARGE_BODY_SIZE = 32 * 1024;

function keepsWholeBodies({ consent, options }: Settings): boolean {
  return Boolean(consent.app_data) && options.limits?.argumentSize === undefined;
}

/** How many characters of a body may be kept, if any. */
export function bodyLimit(settings: Settings, failed = false): number {
  const bodies = bodiesFor(settings.options, settings.dev, settings.consent.app_data);
  if (bodies === "all") return keepsWholeBodies(settings) ? WHOLE_BODY_SIZE : settings.limits.argumentSize;
  return failed && bodies === "failed" ? FAILED_BODY_SIZE : 0;
}

/** Redacts a body, and cuts it if it is over a limit. A large one is done in slices, after the app has had its turn. */
export function keepBody(context: CaptureContext, text: string, limit: number): string | Promise<string> {
  const { redactor, noteOmission } = context;
  if (text.length > limit) {
    if (limit === WHOLE_BODY_SIZE)
      noteOmission("bodies", "cut, being over the limit of 256 kB for one body", 1);
    return cutBody(text, limit === WHOLE_BODY_SIZE ? FAILED_BODY_SIZE : limit, redactor);
  }
  if (text.length <= SMALL_BODY_SIZE) return finish(redactAndLearn(text, redactor));
  const redacting = text.length > LARGE_BODY_SIZE ? redactInWorker(context, text) : undefined;
  return (redacting ?? sharedTask()).then((redacted) =>
    finishPaced(redactAndLearn(text, redactor, redacted)),
  );
}

function redactInWorker({ redactor, settings }: CaptureContext, text: string): Promise<string> | undefined {
  const { keys, patterns } = settings.options.privacy ?? {};
  const [secrets, privateText] = [redactor.secrets.fingerprints(), redactor.privateText.fingerprints()];
  requestWorker("redacting");
  return askWorker<typeof redactApart>("redacting", "redactApart", {
    text,
    rules: { keys, patterns },
    secrets,
    privateText,
  });
}

/** A token that a server hands out under its name is later sent, logged and shown without it. */
function* redactAndLearn(text: string, redactor: Redactor, byWorker?: string | void): Work<string> {
  const redacted = byWorker ?? (yield* redactBody(text, redactor));
  if (redacted !== text) yield* learnFromBody(text, redactor);
  return redacted;
}
