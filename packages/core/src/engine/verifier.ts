import type { Session } from "@showtell/format";
import type { RecorderControls } from "../config/api";
import type { Store } from "../config/store";
import type { Recording } from "../recording/recording";
import { loadInPage, loadReview } from "./lazy";

/** The `verify` control, which knows the session to take when it is given none. */
export function createVerifier(
  store: Store,
  current: () => Recording | undefined,
): RecorderControls["verify"] {
  let saved: Session | undefined;
  // The store forgets its result when the next recording starts.
  store.api.subscribe(() => (saved = store.state.result?.session ?? saved));

  async function latest(): Promise<Session | undefined> {
    const recording = current();
    if (!recording?.journal.meta.copyOf) return saved;
    return (await (await loadReview()).openReview(recording)).session();
  }

  return async (given) => {
    // `onClick={verify}` passes an event.
    const isEvent = given instanceof Event || "nativeEvent" in Object(given);
    const session = given && !isEvent ? given : await latest();
    if (!session) throw new Error("verify() has no session: pass one, or save or reopen one first");
    if (!Array.isArray(session.remarks)) throw new TypeError("verify() needs a session, with its remarks");
    return (await loadInPage()).verifyInPage(session, store.options);
  };
}
