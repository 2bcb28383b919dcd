import type { SaveResult } from "@showtell/core";
import { type SessionMeta, type UploadState } from "@showtell/core/recording";
import { actionsAfterDiscard, button, card } from "../components/controls";
import { formatDate, formatTime } from "../components/format";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";
import { loadSavedDetails } from "./lazy";

/** What can be done with a session that was left in the browser. */
export interface StoredChoices {
  recover(meta: SessionMeta, destination?: "zip"): void;
  review(meta: SessionMeta): void;
  forget(meta: SessionMeta): void;
  close(): void;
}

const SAVED = {
  zip: "savedZip",
  filesystem: "savedFolder",
  "dev-server": "savedDevServer",
  upload: "savedUpload",
  none: "savedHost",
} as const;

export function startingView({ engine, say }: ViewContext): View {
  const status = h("span", { role: "status" }, say("starting"));
  const element = h(
    "div",
    { class: "bar waiting", tabindex: -1 },
    status,
    button(say("cancel"), engine.discard),
  );
  return { elements: [element], focus: element };
}

export function savingView({ store, say }: ViewContext): View {
  const progress = h("progress", { "aria-label": say("saving") });
  const element = card({ title: say("saving") }, progress);
  return { elements: [element], focus: element, update: () => void (progress.value = store.state.progress) };
}

/** The frame of the card, which says where the session is even if the code for the rest never loads. */
export function savedView(context: ViewContext, result: SaveResult, close: () => void): View {
  const { engine, say, store } = context;
  const { recipient = "" } = engine.consentOffer();
  const element = card(
    { title: say(SAVED[result.method], { recipient }), mark: "done", dismiss: [say("close"), close] },
    result.sessionPath !== null && h("code", {}, result.sessionPath),
  );
  loadSavedDetails()
    .then(({ savedDetails }) => element.append(...savedDetails(context, result)))
    .catch(store.fault);
  return { elements: [element], focus: element };
}

export function failedView({ engine, say, store }: ViewContext): View {
  const element = card(
    { title: say("saveFailed"), mark: "error" },
    h("p", { class: "detail", role: "alert" }, store.state.error?.message),
    actionsAfterDiscard(say, engine.discard, button(say("retry"), engine.stop, "primary")),
  );
  return { elements: [element], focus: element };
}

export function recoveryView(
  { say }: ViewContext,
  meta: SessionMeta,
  { recover, review, forget, close }: StoredChoices,
): View {
  const element = card(
    { title: say("recoveredTitle"), dismiss: [say("close"), close] },
    h(
      "p",
      { class: "detail" },
      say("recoveredDetail", { duration: formatTime(meta.t), date: formatDate(meta.info.started_at) }),
    ),
    actionsAfterDiscard(
      say,
      () => forget(meta),
      button(say("review"), () => review(meta)),
      button(say("saveRecovered"), () => recover(meta), "primary"),
    ),
  );
  return { elements: [element] };
}

export function isUnderWay(upload: UploadState | null): upload is UploadState {
  return upload !== null && upload.state !== "sent" && upload.state !== "failed";
}
