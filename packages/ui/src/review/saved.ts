import type { SaveResult } from "@showtell/core";
import { isAction } from "@showtell/core/review";
import { adoptStyles } from "@showtell/core/platform";
import { actions, button } from "../components/controls";
import { formatSize, formatTime } from "../components/format";
import { icon } from "../components/icons";
import type { ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import { loadSavedTools } from "./lazy";
import { SAVED_LABELS } from "./saved-labels";
import { withLabels } from "../components/more-labels";

type Say = ReturnType<typeof withLabels<keyof typeof SAVED_LABELS>>;

const STYLES = `
.saved-tools { display: grid; gap: 8px; margin-top: 4px }
.folded { margin-block: -4px }
.opener { min-height: 28px; margin-left: -8px; padding: 0 8px; gap: 4px; color: var(--muted); font-size: 12px }
.opener[aria-expanded="true"] svg { rotate: 180deg }
`;

const NEXT_STEPS = {
  "dev-server": "nextAskAgent",
  filesystem: "nextPassOn",
  zip: "nextPassOn",
  upload: "nextNothing",
  none: "nextNothing",
} as const;

/** The card is made again after each visit to one of its tools. */
const unfolded = new WeakSet<SaveResult>();
const styled = new WeakSet<ShadowRoot>();

/** The body of the card of a saved session: what it holds, what to do next, and the rest under More. */
export function savedDetails(context: ViewContext, result: SaveResult): HTMLElement[] {
  const { engine, store, root } = context;
  const { method, sessionPath } = result;
  const say = withLabels(context, SAVED_LABELS);
  const download =
    sessionPath !== null && button(say("downloadZip"), () => engine.downloadZip(result).catch(store.fault));
  const isInProject = method === "dev-server";
  const more = h("div", { class: "saved-tools" });
  let tools: Promise<void> | undefined;
  if (!styled.has(root)) adoptStyles(root, STYLES, store.options.nonce);
  styled.add(root);
  const opener = h("button", { type: "button", class: "opener", onclick: toggle }, say("more"), icon("down"));

  function toggle(): void {
    if (!unfolded.delete(result)) unfolded.add(result);
    fold();
  }

  function fold(): void {
    more.hidden = !unfolded.has(result);
    opener.ariaExpanded = String(!more.hidden);
    if (more.hidden) return;
    tools ??= loadSavedTools()
      .then(({ savedTools }) => more.append(...savedTools(context, result, isInProject && download)))
      .catch(store.fault);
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
