import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { openSession } from "../read/open-session";
import { writeSession } from "../read/write-session";
import type { Library, Summary } from "../saved-session";
import { withoutTokens } from "./cookies";

export const MAX_UPLOAD_BYTES = 2 * 1024 ** 3;

/** A request that is turned away, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

export function tooLarge(what: string, maxBytes: number): Refusal {
  return new Refusal(413, `${what} is over the limit of ${Number((maxBytes / 1e6).toPrecision(4))} MB`);
}

/** Blames the sender for a file that cannot be read, and calls it `alias` so as not to give its path away. */
export function asRefusal(error: Error, path: string, alias: string): Error {
  // Only the system's own errors, such as a full disk, have a call to name.
  for (let cause: unknown = error; cause instanceof Error; cause = cause.cause)
    if ("syscall" in cause) return error;
  return error instanceof Refusal ? error : new Refusal(400, error.message.replaceAll(path, alias));
}

export async function* limited(
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge("the session", maxBytes);
    yield chunk;
  }
}

/** Streams a zip to disk, and takes it into the library only once it is whole and is a session, without `tokens`. */
export async function receiveZip(
  library: Library,
  request: Request,
  maxBytes: number,
  tokens: string[] = [],
): Promise<Summary> {
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge("the session", maxBytes);

  const scratch = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    const path = join(scratch, "upload.zip");
    await pipeline(limited(request.body ?? [], maxBytes), createWriteStream(path));
    const { summary } = await scrubbed(path, tokens)
      .then(library.import)
      .catch((error: Error) => {
        throw asRefusal(error, path, "the upload");
      });
    return summary;
  } finally {
    await rm(scratch, { recursive: true, force: true });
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
