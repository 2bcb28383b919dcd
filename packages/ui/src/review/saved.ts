import type { SaveResult } from "@showtell/core";
import { isAction } from "@showtell/core/review";
import { actions, button } from "../components/controls";
import { formatSize, formatTime } from "../components/format";
import { icon } from "../components/icons";
import type { ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import { exportMenu } from "./export-menu";
import { reviewLabels, type Say } from "./labels";
import { onPageMenu } from "./on-page-menu";

const NEXT_STEPS = {
  "dev-server": "nextAskAgent",
  filesystem: "nextPassOn",
  zip: "nextPassOn",
  upload: "nextNothing",
  none: "nextNothing",
} as const;

/** The card is made again after each visit to one of its tools. */
const unfolded = new WeakSet<SaveResult>();

/** The body of the card of a saved session: what it holds, what to do next, and the rest under More. */
export function savedDetails(context: ViewContext, result: SaveResult): HTMLElement[] {
  const { engine, store } = context;
  const { method, sessionPath, session } = result;
  const say = reviewLabels(context);
  const isIdle = store.state.status === "idle";
  const download =
    sessionPath !== null && button(say("downloadZip"), () => engine.downloadZip(result).catch(store.fault));
  const reopen = button(say("reopen"), () => engine.reopen(result.files).catch(store.fault));
  const isInProject = method === "dev-server";
  const more = h(
    "div",
    { class: "saved-tools" },
    h("div", { class: "exports" }, sessionPath !== null && isIdle && reopen, isInProject && download),
    isIdle && onPageMenu(context, () => session),
    exportMenu(context, result.export),
  );
  const opener = h("button", { type: "button", class: "opener", onclick: toggle }, say("more"), icon("down"));

  function toggle(): void {
    if (!unfolded.delete(result)) unfolded.add(result);
    fold();
  }

  function fold(): void {
    more.hidden = !unfolded.has(result);
    opener.ariaExpanded = String(!more.hidden);
  }

  fold();
  // An agent cannot open what was sent away.
  const copy = sessionPath !== null && method !== "upload" && promptButton(say, sessionPath);
  return [
    summaryOf(say, result),
    ...warningsOf(context, say, result),
    h("p", {}, say(NEXT_STEPS[method])),
    h("div", { class: "folded" }, opener, more),
    ...(download ? [actions(!isInProject && download, copy)] : []),
  ];
}

function summaryOf(say: Say, { session, size, filesPresent }: SaveResult): HTMLElement {
  const [steps, notes] = [session.events.filter(isAction).length, session.remarks.length];
  const counts = [
    say(steps === 1 ? "oneStep" : "stepCount", { count: steps }),
    say(notes === 1 ? "oneNote" : "noteCount", { count: notes }),
  ];
  const extent = say("savedSummary", {
    duration: formatTime(session.info.duration_seconds),
    files: filesPresent.length,
    size: formatSize(size),
  });
  return h("p", { class: "detail" }, h("strong", {}, counts.join(" · ")), ` · ${extent}`);
}

function warningsOf(
  { engine, store }: ViewContext,
  say: Say,
  { method, session }: SaveResult,
): HTMLElement[] {
  const { recipient = "", destination } = engine.consentOffer();
  const { upload } = store.state;
  const unsent = upload?.id === session.info.id && upload.error?.cause;
  const limit = session.info.not_captured.find(({ what }) => what === "duration");
  const alert = (text: string): HTMLElement => h("p", { class: "caution", role: "alert" }, text);
  return [
    destination === "dev-server" && method === "zip" && alert(say("notHandedOver")),
    limit && h("p", { class: "detail" }, say("limitReached", { why: limit.why })),
    unsent instanceof Error && alert(say("uploadFailedDetail", { recipient, why: unsent.message })),
  ].flatMap((warning) => warning || []);
}

function promptButton(say: Say, path: string): HTMLElement {
  const prompt = say("prompt", { path });

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(prompt);
      setText(element, say("copied"));
    } catch {
      // Plain HTTP has no clipboard, so the text is shown, ready to be copied by hand.
      const field = h("textarea", { rows: 6, readonly: true, "aria-label": say("copyPrompt") }, prompt);
      element.parentElement!.replaceWith(field);
      field.select();
    }
  }

  const element = h("button", { class: "primary", "aria-live": "polite", onclick: copy }, say("copyPrompt"));
  return element;
}
