import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Library, Summary } from "../saved-session";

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

/** Streams a zip to disk, and takes it into the library only once it is whole and is a session. */
export async function receiveZip(library: Library, request: Request, maxBytes: number): Promise<Summary> {
  const tooLarge = new Refusal(
    413,
    `the session is over the limit of ${Math.round(maxBytes / 1024 ** 2)} MB`,
  );
  if (Number(request.headers.get("content-length")) > maxBytes) throw tooLarge;

  async function* limited(): AsyncIterable<Uint8Array> {
    let size = 0;
    for await (const chunk of request.body ?? []) {
      if ((size += chunk.length) > maxBytes) throw tooLarge;
      yield chunk;
    }
  }

  const scratch = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    const path = join(scratch, "upload.zip");
    await pipeline(limited, createWriteStream(path));
    const { summary } = await library.import(path).catch((error: NodeJS.ErrnoException) => {
      // Only the system's own errors, such as a full disk, have a call to name.
      throw error.syscall ? error : new Refusal(400, error.message.replaceAll(path, "the upload"));
    });
    return summary;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}
