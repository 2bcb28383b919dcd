import { openSession } from "../read/open-session";
import { writeSession } from "../read/write-session";
import type { Library, Summary } from "../saved-session";
import { checkZip } from "./check-zip";
import { withoutTokens } from "./cookies";
import { asRefusal } from "./refusal";
import { MAX_UPLOAD_BYTES, type WholeZip } from "./zip-parts";

/** Takes a zip into the library only if it is undamaged and is a session, and without `tokens`. */
export async function receiveZip(
  library: Library,
  { path, size }: WholeZip,
  tokens: string[],
): Promise<Summary> {
  try {
    await checkZip(path, size, MAX_UPLOAD_BYTES, Infinity);
    return (await library.import(await scrubbed(path, tokens))).summary;
  } catch (error) {
    throw asRefusal(error as Error, path, "the upload");
  }
}

/** The zip itself, or a folder beside it if something had to be removed. */
async function scrubbed(zip: string, tokens: string[]): Promise<string> {
  if (!tokens.length) return zip;
  const saved = await openSession(zip);
  const session = withoutTokens(saved.session, tokens);
  if (session === saved.session) return zip;
  const folder = `${zip}-scrubbed`;
  await writeSession(saved, folder, session);
  return folder;
}
