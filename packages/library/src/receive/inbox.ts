import { createHash, randomUUID } from "node:crypto";
import { createWriteStream, readdirSync, renameSync } from "node:fs";
import { rm, utimes } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { SessionInfo } from "@showtell/format";
import { makeIgnoredFolder, safeName } from "../disk/files";
import { openSession } from "../read/open-session";
import { checkZip } from "./check-zip";
import { asRefusal, limited } from "./refusal";

export interface Receipt {
  id: string;
  /** The name of its file in the directory. */
  name: string;
  bytes: number;
  sha256: string;
  /** False if these very bytes were there already. */
  added: boolean;
}

/** Takes one zip. Rejects with a `Refusal` if the fault is the zip's. */
type Inbox = (body: AsyncIterable<Uint8Array>) => Promise<Receipt>;

export const DRAFT_PREFIX = ".receiving-";
export const RECEIVED_NAME = /^showtell-.+\.[\da-f]{20}\.zip$/;

/**
 * Keeps zips from senders who are not trusted, byte for byte. Each is named after its content, so a repeat is stored
 * once, and nothing that is sent can take the place of anything else.
 */
export function openInbox(dir: string, maxBytes: number): Inbox {
  let lastRead: Promise<unknown> = Promise.resolve();

  /** One at a time, since a session's JSON is parsed in memory. */
  function readInfo(path: string): Promise<SessionInfo> {
    const info = lastRead.then(async () => (await openSession(path)).session.info);
    lastRead = info.catch(() => {});
    return info;
  }

  return async (body) => {
    makeIgnoredFolder(dir);
    // Beside its final place, so that the rename is atomic.
    const draft = join(dir, DRAFT_PREFIX + randomUUID());
    try {
      const { bytes, sha256 } = await writeDraft(limited(body, maxBytes), draft);
      const info = await checkZip(draft, bytes, maxBytes)
        .then(() => readInfo(draft))
        .catch((error: Error) => Promise.reject(asRefusal(error, draft, "it")));
      // Retention, and the choice between copies, go by when a zip was taken in.
      await utimes(draft, new Date(), new Date());

      // Nothing is awaited from here, so of repeats that arrive together only one is added.
      const ending = `.${sha256.slice(0, 20)}.zip`;
      const known = readdirSync(dir).find((name) => name.endsWith(ending));
      const name = known ?? safeName(info) + ending;
      if (!known) renameSync(draft, join(dir, name));
      return { id: info.id, name, bytes, sha256, added: !known };
    } finally {
      await rm(draft, { force: true });
    }
  };
}

async function writeDraft(
  body: AsyncIterable<Uint8Array>,
  path: string,
): Promise<Pick<Receipt, "bytes" | "sha256">> {
  const hash = createHash("sha256");
  async function* hashed(): AsyncIterable<Uint8Array> {
    for await (const chunk of body) {
      hash.update(chunk);
      yield chunk;
    }
  }

  // Flushed to disk, because the sender deletes its own copy once the upload is accepted.
  const file = createWriteStream(path, { flush: true });
  const closed = new Promise<void>((resolve) => file.once("close", resolve));
  // Waits for the file to close: after an early failure it could otherwise be created after it was removed.
  await pipeline(hashed, file).finally(() => {
    file.destroy();
    return closed;
  });
  return { bytes: file.bytesWritten, sha256: hash.digest("hex") };
}
