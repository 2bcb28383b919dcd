/** In local storage, while a session waits to be uploaded. */
export const OUTBOX_KEY = "showtell:outbox";
/** In local storage, once the person has asked that their consent to a replay buffer, or to Look back, be remembered. */
export const REPLAY_CONSENT_KEY = "showtell:replay";

export function isStored(key: string): boolean {
  try {
    return key in localStorage;
  } catch {
    return false;
  }
}

export function isLookBackAgreed(): boolean {
  return (
    isStored(REPLAY_CONSENT_KEY) && localStorage.getItem(REPLAY_CONSENT_KEY)!.includes('"look_back":true')
  );
}
