// All of saving that needs a dev server. It is loaded only where there is one.
import type { Session } from "@showtell/format";
import type { PrivacyOptions } from "../../config/options";
import { awaitSession } from "../awaited";
import { sendForReplays } from "./for-replays";
import { handOver } from "./hand-over";
import { sendSignIn } from "./sign-in";

export { addRouteFiles } from "./route-files";
export { ON_DEV_SERVER } from "./workshop";

/** Resolves to the session's path. A reopened session, being another's, comes with nothing of this page. */
export async function deliverToDevServer(
  zip: Blob,
  session: Session,
  { isCopy, privacy }: { isCopy: boolean; privacy?: PrivacyOptions },
): Promise<string> {
  // First, since an agent that waits for the session may replay it at once.
  if (!isCopy) await Promise.all([session.info.consent.sign_in && sendSignIn(), sendForReplays(session)]);
  const path = await handOver(zip, privacy);
  awaitSession(session.info.id);
  return path;
}
