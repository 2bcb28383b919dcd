import type { RecorderSnapshot, RecorderStatus, SaveResult } from "@showtell/core";
import { adoptStyles, after, type Stop } from "@showtell/core/platform";
import {
  awaitedSessions,
  handOffUrl,
  sweepStoredSessions,
  type Engine,
  type SessionMeta,
  type StoredSessions,
} from "@showtell/core/recording";
import { labelsFor } from "../components/labels";
import type { Choice, View, ViewContext } from "../components/view";
import type { Replies } from "../replies/replies";
import type { Shell } from "../shell/shell";
import { barView } from "./bar";
import { consentView } from "./consent";
import { loadEditor, loadLookBackSign, loadReplies, loadUploadViews } from "./lazy";
import { failedView, isUnderWay, recoveryView, savedView, savingView, startingView } from "./outcome";
import { reviewView } from "./review";
import { PANEL_STYLES } from "./styles";

/** Everything but the launcher: picks the view that fits the store's state. */
export interface Panels {
  render(): void;
  /** What the launcher and the shortcut do: open or close the consent dialog, stop, or save the replay. */
  toggle(): Promise<unknown>;
  /** Looks for an interrupted recording to offer. */
  refreshStored(): Promise<void>;
  close(): void;
}

const RECHECK_MS = 1000;

export function createPanels(shell: Shell, engine: Engine): Panels {
  const { store, root, dock, launcher } = shell;
  const dismissed = new Set<string>();
  let stored: StoredSessions = { unsaved: [], downloaded: [] };
  let seenResult: SaveResult | null = null;
  let seenUpload: RecorderSnapshot["upload"] = null;
  let hiddenUpload: string | undefined;
  let consenting = false;
  /** Lasts for as long as the status that it began in. */
  let visiting: { status: RecorderStatus; create: Choice[1] } | undefined;
  let cancelRecheck: Stop | undefined;
  let current: { key: unknown; labels: string; view: View } | undefined;
  let replies: Replies | undefined;
  let awaiting: Promise<void> | undefined;
  /** Loaded where there is an upload. */
  let uploads: Partial<Awaited<ReturnType<typeof loadUploadViews>>> | undefined;
  let lookBack: Promise<() => void> | undefined;
  adoptStyles(root, PANEL_STYLES, store.options.nonce);

  async function refreshStored(): Promise<void> {
    stored = await sweepStoredSessions();
    if (!root.host.isConnected) return;
    cancelRecheck?.();
    if (stored.unsettled && store.state.status === "idle") cancelRecheck = after(RECHECK_MS, refreshStored);
    shell.render();
  }

  function recover({ id }: SessionMeta, destination?: "zip"): void {
    engine.recover(id, destination).then(refreshStored).catch(store.fault);
  }

  function review({ id }: SessionMeta): void {
    engine.reviewStored(id).then(refreshStored).catch(store.fault);
  }

  function dismiss(): void {
    if (!consenting && store.state.result === seenResult)
      stored.unsaved.forEach(({ id }) => dismissed.add(id));
    seenResult = store.state.result;
    consenting = false;
    shell.render();
  }

  function forget(meta: SessionMeta): void {
    dismissed.add(meta.id);
    engine.discardStored(meta).then(refreshStored).catch(store.fault);
  }

  function hideUpload(): void {
    hiddenUpload = store.state.upload?.id;
    shell.render();
  }

  /** An upload from an earlier page that fails for good is stored again, and is then offered for saving. */
  function followUpload(): void {
    const { upload } = store.state;
    if (!uploads && (store.options.upload || stored.unsaved.some(({ unsent }) => unsent))) {
      uploads = {};
      loadUploadViews()
        .then((views) => (uploads = views))
        .then(shell.render, store.fault);
    }
    if (upload !== seenUpload && upload?.state === "failed") after(RECHECK_MS, refreshStored);
    seenUpload = upload;
  }

  async function awaitReplies(): Promise<void> {
    const { createReplies } = await loadReplies();
    if (!root.host.isConnected) return;
    replies = createReplies(shell, (id) => {
      if (id === store.state.result?.session.info.id) seenResult = store.state.result;
    });
    replies.follow();
  }

  const visit: ViewContext["visit"] = (tool, session) => {
    const { status } = store.state;
    loadEditor()
      .then(({ walkthroughView, verifyView }) => {
        const view = tool === "replay" ? walkthroughView : verifyView;
        visiting = { status, create: (context) => view(context, session, endVisit) };
        shell.render();
      })
      .catch(store.fault);
  };

  function endVisit(): void {
    visiting = undefined;
    shell.render();
  }

  function choose(): Choice | undefined {
    const { status, result, upload, replay } = store.state;
    const { uploadView, unsentView } = uploads ?? {};
    if (status !== "idle") consenting = false;
    // The bar of a replay buffer shows its own results.
    if (replay) seenResult = result;
    if (status !== visiting?.status || consenting) visiting = undefined;
    if (visiting) return ["visit", visiting.create];
    if (status === "starting") return [status, startingView];
    if (status === "recording" || status === "paused") return [replay ? "buffer" : "bar", barView];
    if (status === "reviewing") return [status, reviewView];
    if (status === "stopping" && isUnderWay(upload) && uploadView) return ["upload", uploadView];
    if (status === "stopping") return [status, savingView];
    if (status === "error") return [store.state.error, failedView];
    if (consenting)
      return [
        "consent",
        (context) => consentView(context, { downloads: stored.downloaded, recover, forget, close: dismiss }),
      ];
    if (result) dismissed.add(result.session.info.id);
    if (result && result !== seenResult) return [result, (context) => savedView(context, result, dismiss)];
    if (isUnderWay(upload) && upload.id !== hiddenUpload && uploadView)
      return ["outbox", (context) => uploadView(context, hideUpload)];
    const reply = replies?.next();
    if (reply) return reply;
    const unsaved = stored.unsaved.find(({ id }) => !dismissed.has(id));
    const view = unsaved?.unsent ? unsentView : recoveryView;
    return (
      unsaved &&
      view && [unsaved.id, (context) => view(context, unsaved, { recover, review, forget, close: dismiss })]
    );
  }

  function close(): void {
    current?.view.close?.();
    current?.view.elements.forEach((element) => element.remove());
    current = undefined;
  }

  function render(): void {
    if (handOffUrl() && !awaiting && Object.keys(awaitedSessions()).length)
      awaiting = awaitReplies().catch(store.fault);
    replies?.follow();
    followUpload();
    const [key, create] = choose() ?? [];
    const { labels, stopLabel, consentTitle, consentDescription, consentLabel } = store.options;
    const wording = JSON.stringify([labels, stopLabel, consentTitle, consentDescription, consentLabel]);
    if (key !== current?.key || (current && wording !== current.labels)) {
      // The focus is taken only when asked for, or when it was on something that is going away.
      const takesFocus =
        root.activeElement !== null || key === "consent" || key === "reviewing" || key === "visit";
      close();
      const view = create?.({ ...shell, engine, visit, say: labelsFor(store.options) });
      current = view && { key, labels: wording, view };
      dock.prepend(...(view?.elements ?? []));
      launcher.hidden = consenting || store.state.status !== "idle";
      if (takesFocus) (view?.focus ?? launcher).focus({ preventScroll: true });
    }
    current?.view.update?.();
    if (store.lookBack)
      lookBack ??= loadLookBackSign().then(({ createLookBackSign }) => createLookBackSign(shell));
    lookBack?.then((update) => update(), store.fault);
  }

  return {
    render,
    refreshStored,
    close() {
      replies?.stop();
      cancelRecheck?.();
      close();
    },
    async toggle() {
      if (engine.recording()) return store.state.replay ? engine.saveReplay() : engine.stop();
      if (consenting) return dismiss();
      seenResult = store.state.result;
      stored = await sweepStoredSessions();
      consenting = true;
      shell.render();
    },
  };
}
