import type { Session } from "@showtell/format";
import { openSession } from "../read/open-session";
import { writeSession } from "../read/write-session";
import type { Library, Summary } from "../saved/saved-session";
import { checkZip } from "./check-zip";
import { withoutTokens } from "./cookies";
import { asRefusal } from "./refusal";
import { MAX_UPLOAD_BYTES, type WholeZip } from "./zip-parts";

/**
 * Takes a zip into the library only if it is undamaged and is a session, and without `tokens`. `onRead` sees the session
 * before anyone else can.
 */
export async function receiveZip(
  library: Library,
  { path, size }: WholeZip,
  tokens: string[],
  onRead: (session: Session) => void,
): Promise<Summary> {
  try {
    await checkZip(path, size, MAX_UPLOAD_BYTES, Infinity);
    const saved = await openSession(path);
    const session = withoutTokens(saved.session, tokens);
    const source = session === saved.session ? path : `${path}-scrubbed`;
    if (source !== path) await writeSession(saved, source, session);
    onRead(session);
    return (await library.import(source)).summary;
  } catch (error) {
    throw asRefusal(error as Error, path, "the upload");
  }
}
