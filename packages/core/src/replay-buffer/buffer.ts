// All that a replay buffer needs beyond an ordinary recording. It is loaded only where one is configured.
import { discardStoredSession, readAllMeta } from "../journal/stored-sessions";
import { forgetConsent } from "./consent";

export { recallConsent, rememberConsent } from "./consent";
export { keepBuffer, type Keeper } from "./keep";
export { replaceWithWindow } from "./window";

/** Forgets the consent, and erases the buffers that tabs now gone have left. Open tabs erase their own. */
export async function withdrawConsent(): Promise<void> {
  forgetConsent();
  for (const { id, buffer } of await readAllMeta()) if (buffer) await discardStoredSession(id);
}
