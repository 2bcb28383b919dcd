import { openAsBlob } from "node:fs";
import { readFile } from "node:fs/promises";
import { exportSession } from "@showtell/analysis";
import { writeUp } from "@showtell/analysis/exports";
import type { Job, Session } from "@showtell/format";
import { finish } from "@showtell/redact";

/** Does a part of saving for the page, on the body at `path`. It stores nothing. */
export function doJob(job: Job, path: string): Promise<object> {
  return job.kind === "remux" ? joinMedia(job, path) : write(path);
}

async function write(path: string): Promise<object> {
  const written = finish(writeUp(JSON.parse(await readFile(path, "utf8")) as Session));
  const formats = ["agent", "prompt", "markdown"] as const;
  return {
    ...written,
    texts: Object.fromEntries(formats.map((format) => [format, exportSession(written.session, format)])),
  };
}

async function joinMedia(
  { type, parts: listed }: Extract<Job, { kind: "remux" }>,
  path: string,
): Promise<Blob> {
  const [{ remux }, body] = await Promise.all([import("@showtell/media"), openAsBlob(path)]);
  let at = 0;
  const parts = listed.map(({ size, start, end }) => ({ data: body.slice(at, (at += size)), start, end }));
  const { file, joined } = await remux(parts, type);
  return new Blob([Uint8Array.from(parts, (part) => Number(joined.includes(part))), file]);
}
