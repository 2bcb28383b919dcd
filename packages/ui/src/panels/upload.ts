import type { SessionMeta, UploadState } from "@showtell/core/recording";
import { actions, actionsAfterDiscard, button, card } from "../components/controls";
import { formatSize } from "../components/format";
import type { View, ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import type { StoredChoices } from "./outcome";

const TITLES = { waiting: "uploadWaiting", offline: "uploadOffline" } as const;

export function isUnderWay(upload: UploadState | null): upload is UploadState {
  return upload !== null && upload.state !== "sent" && upload.state !== "failed";
}

/** Closing it leaves the upload to go on. */
export function uploadView({ engine, store, say }: ViewContext, close?: () => void): View {
  const { recipient = "" } = engine.consentOffer();
  const title = say("uploading", { recipient });
  const progress = h("progress", { "aria-label": title });
  const detail = h("p", { class: "detail", role: "status" });
  const cancel = (): unknown => engine.cancelUpload(store.state.upload!.id).catch(store.fault);
  const element = card(
    { title, dismiss: close && [say("close"), close] },
    progress,
    detail,
    actions(button(say("downloadInstead"), cancel)),
  );

  function update(): void {
    const { upload } = store.state;
    if (!upload) return;
    const delay = upload.state === "waiting" || upload.state === "offline" ? TITLES[upload.state] : undefined;
    progress.value = upload.progress;
    setText(detail, delay ? `${say(delay)}. ${say("uploadKept")}` : formatSize(upload.size));
  }

  return { elements: [element], focus: element, update };
}

export function unsentView(
  { engine, say }: ViewContext,
  meta: SessionMeta,
  { recover, forget, close }: StoredChoices,
): View {
  const { recipient = "" } = engine.consentOffer();
  const element = card(
    { title: say("uploadFailed"), mark: "error", dismiss: [say("close"), close] },
    h("p", { class: "detail" }, say("uploadFailedDetail", { recipient, why: meta.unsent! })),
    actionsAfterDiscard(
      say,
      () => forget(meta),
      button(say("retry"), () => recover(meta)),
      button(say("downloadZip"), () => recover(meta, "zip"), "primary"),
    ),
  );
  return { elements: [element] };
}
