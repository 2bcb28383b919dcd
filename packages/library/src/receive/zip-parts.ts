import { mkdtempSync } from "node:fs";
import { rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { crc32 } from "node:zlib";
import { PART_HEADER, type Part } from "@showtell/format";
import * as z from "zod/mini";
import { limited, Refusal, tooLarge } from "./refusal";

export const MAX_UPLOAD_BYTES = 2 * 1024 ** 3;

/** An uploaded zip, in a temporary folder that is removed afterwards. */
export interface WholeZip {
  path: string;
  size: number;
}

/** Adds a request's body to its zip. Resolves to what `use` makes of the zip, if that is now whole. */
type TakePart = <Result>(
  request: Request,
  use: (zip: WholeZip) => Promise<Result>,
) => Promise<Result | undefined>;

interface Draft extends WholeZip {
  crc32: number;
  expiry?: NodeJS.Timeout;
}

const ABANDONED_MS = 120_000;

const partSchema = z.object({
  upload: z.string(),
  start: z.number(),
  end: z.number(),
  size: z.number(),
  crc32: z.number(),
});

/** Joins zips that come in parts. A body with no part header is a whole zip. */
export function joinZipParts(): TakePart {
  const waiting = new Map<string, Draft>();

  function draftFor(part?: Part): Draft {
    if (!part?.start)
      return { path: join(mkdtempSync(join(tmpdir(), "showtell-")), "upload.zip"), size: 0, crc32: 0 };
    const draft = waiting.get(part.upload);
    if (draft?.size !== part.start) throw new Refusal(409, "an earlier part of the session is missing");
    waiting.delete(part.upload);
    clearTimeout(draft.expiry);
    return draft;
  }

  function awaitNextPart(upload: string, draft: Draft): undefined {
    waiting.set(upload, draft);
    draft.expiry = setTimeout(() => {
      waiting.delete(upload);
      void remove(draft);
    }, ABANDONED_MS).unref();
  }

  return async (request, use) => {
    const part = partOf(request);
    const length = request.headers.get("content-length");
    if ((part?.size ?? Number(length)) > MAX_UPLOAD_BYTES) throw tooLarge("the session", MAX_UPLOAD_BYTES);
    const draft = draftFor(part);
    try {
      await append(draft, request);
      const due = part?.end ?? Number(length ?? draft.size);
      if (draft.size !== due)
        throw new Refusal(
          400,
          `${draft.size} bytes arrived, and not ${due}: something on the way cut the body`,
        );
      if (part && draft.crc32 !== part.crc32) throw new Refusal(400, "the bytes were changed on the way");
      return part && part.end < part.size ? awaitNextPart(part.upload, draft) : await use(draft);
    } finally {
      if (!part || waiting.get(part.upload) !== draft) await remove(draft);
    }
  };
}

function partOf({ headers }: Request): Part | undefined {
  const header = headers.get(PART_HEADER);
  try {
    return header === null ? undefined : partSchema.parse(JSON.parse(header));
  } catch {
    throw new Refusal(400, `${PART_HEADER} is not valid`);
  }
}

async function append(draft: Draft, { body }: Request): Promise<void> {
  async function* counted(): AsyncIterable<Uint8Array> {
    for await (const chunk of limited(body ?? [], MAX_UPLOAD_BYTES - draft.size)) {
      draft.size += chunk.length;
      draft.crc32 = crc32(chunk, draft.crc32);
      yield chunk;
    }
  }
  await writeFile(draft.path, counted(), { flag: "a" });
}

function remove({ path }: Draft): Promise<void> {
  return rm(dirname(path), { recursive: true, force: true }).catch(() => {});
}
