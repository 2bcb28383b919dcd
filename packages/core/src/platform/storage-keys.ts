/** In local storage, while a session waits to be uploaded. */
export const OUTBOX_KEY = "showtell:outbox";
/** In local storage, once the person has asked that their consent to a replay buffer be remembered. */
export const REPLAY_CONSENT_KEY = "showtell:replay";

export function isStored(key: string): boolean {
  try {
    return key in localStorage;
  } catch {
    return false;
  }
}
