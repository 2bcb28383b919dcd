import type { SessionMeta } from "@showtell/core/recording";
import { actions, actionsAfterDiscard, button, card } from "../components/controls";
import { formatSize } from "../components/format";
import type { View, ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import type { StoredChoices } from "./outcome";
import type { UploadLabel } from "../components/labels";
import { withLabels } from "../components/more-labels";

const ENGLISH: Record<UploadLabel, string> = {
  uploading: "Sending to {recipient}…",
  uploadWaiting: "Not sent yet, trying again",
  uploadOffline: "Waiting for a connection",
  uploadKept: "You can carry on. If you leave, it is sent on your next visit.",
  uploadFailed: "Could not be sent",
  downloadInstead: "Download instead",
};
const TITLES = { waiting: "uploadWaiting", offline: "uploadOffline" } as const;

/** Closing it leaves the upload to go on. */
export function uploadView(context: ViewContext, close?: () => void): View {
  const [{ engine, store }, say] = [context, withLabels(context, ENGLISH)];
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
  context: ViewContext,
  meta: SessionMeta,
  { recover, forget, close }: StoredChoices,
): View {
  const say = withLabels(context, ENGLISH);
  const { recipient = "" } = context.engine.consentOffer();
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
