import type { SaveResult } from "@showtell/core";
import { isAction, type SessionMeta } from "@showtell/core/recording";
import { actions, actionsAfterDiscard, button, card, onPageMenu } from "../components/controls";
import { formatDate, formatSize, formatTime } from "../components/format";
import type { View, ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import { loadEditor } from "./lazy";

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

export function savedView(context: ViewContext, result: SaveResult, close: () => void): View {
  const { engine, say, store } = context;
  const { method, sessionPath, session, size, filesPresent } = result;
  const summary = {
    duration: formatTime(session.info.duration_seconds),
    files: filesPresent.length,
    size: formatSize(size),
  };
  const prompt = say("prompt", { path: sessionPath ?? "" });
  const { recipient = "", destination } = engine.consentOffer();
  const { upload, status } = store.state;
  const unsent = upload?.id === session.info.id && upload.error?.cause;
  const [steps, notes] = [session.events.filter(isAction).length, session.remarks.length];
  const counts = [
    say(steps === 1 ? "oneStep" : "stepCount", { count: steps }),
    say(notes === 1 ? "oneNote" : "noteCount", { count: notes }),
  ];
  const isIdle = status === "idle";
  const limit = session.info.not_captured.find(({ what }) => what === "duration");

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(prompt);
      setText(copyButton, say("copied"));
    } catch {
      // Plain HTTP has no clipboard, so the text is shown, ready to be copied by hand.
      const field = h("textarea", { rows: 6, readonly: true, "aria-label": say("copyPrompt") }, prompt);
      copyButton.parentElement!.replaceWith(field);
      field.select();
    }
  }

  const copyButton = h(
    "button",
    { class: "primary", "aria-live": "polite", onclick: copy },
    say("copyPrompt"),
  );
  const exports = h("div");
  loadEditor()
    .then(({ exportMenu }) => exports.replaceWith(exportMenu(context, result.export)))
    .catch(store.fault);
  const reopen = button(say("reopen"), () => engine.reopen(result.files).catch(store.fault));
  const again = button(say("downloadZip"), () => engine.downloadZip(result).catch(store.fault));
  const element = card(
    {
      title: say(SAVED[method], { recipient }),
      mark: "done",
      dismiss: [say("close"), close],
    },
    sessionPath !== null && h("code", {}, sessionPath),
    h(
      "div",
      { class: "row" },
      h(
        "span",
        { class: "detail" },
        h("strong", {}, counts.join(" · ")),
        h("br"),
        say("savedSummary", summary),
      ),
      sessionPath !== null && isIdle && reopen,
    ),
    destination === "dev-server" &&
      method === "zip" &&
      h("p", { class: "caution", role: "alert" }, say("notHandedOver")),
    limit && h("p", { class: "detail" }, say("limitReached", { why: limit.why })),
    unsent instanceof Error &&
      h(
        "p",
        { class: "detail", role: "alert" },
        say("uploadFailedDetail", { recipient, why: unsent.message }),
      ),
    isIdle && onPageMenu(context, () => session),
    exports,
    // An agent cannot open what was sent away.
    sessionPath !== null && actions(again, method !== "upload" && copyButton),
  );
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
