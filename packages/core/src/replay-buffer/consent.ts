import type { Consent } from "@showtell/format";
import type { ConsentOffer } from "../config/consent";
import { orUndefined } from "../platform/guard";
import { listen } from "../platform/native";
import type { Stop } from "../platform/stop";
import { REPLAY_CONSENT_KEY } from "../platform/storage-keys";

interface Remembered {
  /** What the person was told. Consent does not stretch to anything else. */
  terms: string;
  consent: Consent;
  /** Absent if it was given before masked values kept their shapes. */
  knowsShapes?: true;
}

function termsOf({ bodies, headers, destination, recipient, replaySeconds }: ConsentOffer): string {
  return JSON.stringify([bodies, headers, destination, recipient, replaySeconds]);
}

/** Leaves out the microphone and camera, which a later visit must not switch on by itself. Look back gets no media at all. */
export function rememberConsent(
  offer: ConsentOffer,
  { given_at, via, screen, screenshots, typed_values, app_data, sign_in, look_back }: Consent,
): void {
  const inputs = { given_at, via, microphone: false, typed_values, app_data };
  const consent = look_back
    ? { ...inputs, screen: false, screenshots: false, sign_in, look_back }
    : { ...inputs, screen, screenshots };
  const remembered: Remembered = { terms: termsOf(offer), consent, knowsShapes: true };
  orUndefined(() => localStorage.setItem(REPLAY_CONSENT_KEY, JSON.stringify(remembered)));
}

export function recallConsent(offer: ConsentOffer): Consent | undefined {
  const remembered = orUndefined(
    () => JSON.parse(localStorage.getItem(REPLAY_CONSENT_KEY)!) as Remembered | null,
  );
  if (remembered?.terms !== termsOf(offer)) return undefined;
  const { consent, knowsShapes } = remembered;
  if (!consent.typed_values && !knowsShapes) return undefined;
  const { screen, screenshots, appData } = offer.choices;
  return {
    ...consent,
    screen: consent.screen && Boolean(screen),
    screenshots: consent.screenshots && Boolean(screenshots),
    app_data: (consent.app_data && appData) || undefined,
  };
}

export function forgetConsent(): void {
  orUndefined(() => localStorage.removeItem(REPLAY_CONSENT_KEY));
}

/** Hears when another tab withdraws the remembered consent. */
export function onWithdrawal(listener: () => void): Stop {
  return listen(
    window,
    "storage",
    ({ key, newValue }) => key === REPLAY_CONSENT_KEY && !newValue && listener(),
  );
}
