import { sessionName } from "@showtell/format";
import { currentStore } from "../../config/store";
import type { UploadInfo, UploadOptions, UploadState } from "../../config/upload";
import { openJournal, readMeta, type Journal } from "../../journal/journal";
import { claimJournal, LOCK_WAIT_MS } from "../../journal/ownership";
import type { SessionMeta } from "../../journal/session-meta";
import { readAllMeta } from "../../journal/stored-sessions";
import { attempt, fault, messageOf, orUndefined } from "../../platform/guard";
import { OUTBOX_KEY } from "../../platform/storage-keys";
import { download } from "../download";
import { send } from "./send";

export type Outcome = "sent" | "failed" | "cancelled";

const underWay = new Map<string, AbortController>();

/**
 * Stores the zip and uploads it. The journal is gone if it was sent, and is the caller's otherwise.
 * `onDelay` hears that it will not be there soon.
 */
export async function upload(
  journal: Journal,
  zip: Blob,
  given: UploadOptions,
  onDelay?: () => void,
): Promise<Outcome> {
  const store = currentStore()!;
  const { meta } = journal;
  const info: UploadInfo = { id: meta.id, name: nameOf(meta), size: zip.size };
  const options = (): UploadOptions => store.options.upload ?? given;
  const cancel = new AbortController();
  const { signal } = cancel;

  function report(state: UploadState["state"], fraction = 0, error: Error | null = null): void {
    const progress = Math.floor(fraction * 100) / 100;
    const last = store.state.upload;
    if (last?.id !== info.id || last.state !== state || last.progress !== progress)
      store.set({ upload: { ...info, state, progress, error } });
    if (state === "waiting" || state === "offline") onDelay?.();
  }

  if (meta.state !== "queued") journal.put("zip", 0, { data: zip });
  journal.edit.markQueued();
  await journal.commit();
  orUndefined(() => localStorage.setItem(OUTBOX_KEY, "1"));
  underWay.set(info.id, cancel);
  try {
    const { status, body } = await send(zip, info, { journal, options, signal, report });
    await journal.remove().catch(fault);
    report("sent", 1);
    attempt(() => options().onSuccess?.({ ...info, status, body }));
    return "sent";
  } catch (cause) {
    journal.edit.markStopped(signal.aborted ? "it was cancelled" : messageOf(cause));
    await journal.commit();
    if (signal.aborted) {
      store.set({ upload: null });
      return "cancelled";
    }
    const error = new Error(`The upload failed: ${meta.unsent}`, { cause });
    report("failed", 0, error);
    fault(error);
    attempt(() => options().onFailure?.(error, { ...info, zip }));
    return "failed";
  } finally {
    underWay.delete(info.id);
    await queued();
  }
}

/** Gives up an upload, so that its zip is downloaded instead. */
export function cancelUpload(id: string): void {
  underWay.get(id)?.abort();
}

/** Sends what earlier pages could not, oldest first. One that fails for good is left to be offered. */
export async function drainOutbox(options: UploadOptions): Promise<void> {
  for (const { id } of (await queued()).reverse()) {
    const release = underWay.has(id) ? undefined : await claimJournal(id, LOCK_WAIT_MS);
    try {
      // Another tab may have sent it since it was listed.
      const meta = release && (await readMeta(id));
      if (meta?.state === "queued") await resume(openJournal(meta), options);
    } finally {
      release?.();
    }
  }
}

async function resume(journal: Journal, options: UploadOptions): Promise<void> {
  const { data: zip } = (await journal.read("zip"))[0]!;
  if ((await upload(journal, zip, options)) !== "cancelled") return;
  download(zip, nameOf(journal.meta));
  journal.edit.markDownloaded(zip.size);
  await journal.commit();
}

/** Also takes down the flag that makes each page look here, once there is nothing to find. */
async function queued(): Promise<SessionMeta[]> {
  const headers = (await readAllMeta()).filter(({ state, version }) => state === "queued" && version === 1);
  if (!headers.length && !underWay.size) orUndefined(() => localStorage.removeItem(OUTBOX_KEY));
  return headers;
}

function nameOf({ id, info }: SessionMeta): string {
  return `${sessionName({ id, started_at: info.started_at })}.zip`;
}
