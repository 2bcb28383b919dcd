/** In session storage: a note from one page of a recording to the next, which exists only between the two. */
export const HANDOVER_KEY = "showtell:handover";
/** In local storage, while a session waits to be uploaded. */
export const OUTBOX_KEY = "showtell:outbox";
/** In local storage, once the person has asked that their consent to a replay buffer be remembered. */
export const REPLAY_CONSENT_KEY = "showtell:replay";

export function isStored(key: string, area: "session" | "local" = "local"): boolean {
  try {
    return key in window[`${area}Storage`];
  } catch {
    return false;
  }
}
