import { sessionName } from "@showtell/format";
import type { SaveResult } from "../config/api";
import type { ConsentOffer } from "../config/consent";
import type { PrivacyOptions } from "../config/options";
import type { UploadOptions } from "../config/upload";
import type { Journal } from "../journal/journal";
import { discardStoredSession, sweepStoredSessions } from "../journal/stored-sessions";
import { fault } from "../platform/guard";
import { assemble } from "./assemble";
import { forgetFolder } from "./choose-folder";
import { download } from "./download";
import { totalSize, type OnProgress } from "./files";
import { writeFolder } from "./folder";
import { loadDevServerDelivery, loadOutbox } from "./lazy";
import { zipFiles } from "./zip";
import { IN_PAGE } from "./workshop";

interface SaveOptions {
  folder?: FileSystemDirectoryHandle;
  destination: ConsentOffer["destination"];
  upload?: UploadOptions;
  privacy?: PrivacyOptions;
  onProgress: OnProgress;
  /** An upload has to wait. */
  onDelay(): void;
}

type Delivery = Pick<SaveResult, "sessionPath" | "method" | "size">;

export async function saveSession(journal: Journal, options: SaveOptions): Promise<SaveResult> {
  const report = inWholePercents(options.onProgress);
  const workshop =
    options.destination === "dev-server" ? (await loadDevServerDelivery()).ON_DEV_SERVER : IN_PAGE;
  const content = await assemble(journal, workshop, (fraction) => report(fraction / 2));
  const delivery = await deliver(journal, content, options, (fraction) => report(0.5 + fraction / 2));

  // Only these are known to have arrived. Otherwise the journal stays a while.
  if (delivery.method !== "zip" && delivery.method !== "none") await journal.remove().catch(fault);
  else {
    journal.edit.markDownloaded(delivery.size);
    await journal.commit();
  }
  // The browser's copy of the original would still hold what was deleted.
  if (journal.meta.copyOf) await discardStoredSession(journal.meta.copyOf).catch(fault);
  await sweepStoredSessions().catch(fault);
  return {
    ...delivery,
    ...content,
    filesPresent: content.session.info.files_present,
  };
}

async function deliver(
  journal: Journal,
  content: Pick<SaveResult, "session" | "files">,
  { folder, destination, upload, privacy, onDelay }: SaveOptions,
  onProgress: OnProgress,
): Promise<Delivery> {
  const size = totalSize(content.files);
  if (destination === "none") return { method: "none", sessionPath: null, size };
  if (destination === "upload" && upload && !folder) {
    // The same bytes as before, if it was tried before, so that the receiver can tell a repeat.
    const zip = (await journal.read("zip"))[0]?.data ?? (await zipFiles(content.files, onProgress));
    const name = `${sessionName(content.session.info)}.zip`;
    const outcome = await loadOutbox().then((outbox) => outbox.upload(journal, zip, upload, onDelay), fault);
    if (outcome !== "sent") download(zip, name);
    return { method: outcome === "sent" ? "upload" : "zip", sessionPath: name, size: zip.size };
  }
  if (destination === "dev-server" && !folder) {
    const body = await zipFiles(content.files, onProgress);
    try {
      const { deliverToDevServer } = await loadDevServerDelivery();
      const path = await deliverToDevServer(body, content.session, {
        isCopy: Boolean(journal.meta.copyOf),
        privacy,
      });
      return { method: "dev-server", sessionPath: path, size };
    } catch (error) {
      fault(error);
    }
  }
  if (folder) {
    const name = sessionName(content.session.info);
    try {
      await writeFolder(folder, name, content.files, onProgress);
      return { method: "filesystem", sessionPath: folder.name ? `${folder.name}/${name}` : name, size };
    } catch (error) {
      fault(error);
      await forgetFolder();
    }
  }
  return downloadZip(content, onProgress);
}

export async function downloadZip(
  { session, files }: Pick<SaveResult, "session" | "files">,
  onProgress?: OnProgress,
): Promise<Delivery> {
  const name = `${sessionName(session.info)}.zip`;
  const zip = await zipFiles(files, onProgress);
  download(zip, name);
  return { method: "zip", sessionPath: name, size: zip.size };
}

/** Each report re-renders whoever subscribes to the store. */
function inWholePercents(onProgress: OnProgress): OnProgress {
  let percent = 0;
  return (fraction) => {
    const next = Math.min(100, Math.floor(fraction * 100));
    if (next <= percent) return;
    percent = next;
    onProgress(percent / 100);
  };
}
