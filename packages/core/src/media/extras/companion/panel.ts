import type { CompanionLabels } from "../../../config/media-labels";
import type { RecorderOptions } from "../../../config/options";
import { adoptStyles, type PageWindow } from "../../../platform/dom";
import { listen } from "../../../platform/native";
import { closeOnClick } from "./realm";

type Status = "Asking" | "Recording" | "Paused" | "Waiting";

const ENGLISH: CompanionLabels = {
  companionTitle: "Screen sharing",
  companionAsking: "Choose what to share",
  companionAskingDetail:
    "Pick the tab that you came from. This window keeps the video going while pages load.",
  companionRecording: "Recording",
  companionRecordingDetail: "Leave this window open. It closes when you stop.",
  companionPaused: "Paused",
  companionPausedDetail: "Nothing is being recorded.",
  companionWaiting: "Still sharing",
  companionWaitingDetail: "Waiting for the page. If it does not return, this window closes in a few seconds.",
  companionShare: "Share",
  companionStop: "Stop sharing",
};

const STYLES = `
:root { color-scheme: light dark; font: 13px/18px Inter, system-ui, -apple-system, "Segoe UI", sans-serif }
[data-theme="light"] { color-scheme: light }
[data-theme="dark"] { color-scheme: dark }
body { display: grid; place-content: center; gap: 8px; height: 100vh; margin: 0; padding: 0 16px; text-align: center; background: light-dark(#fff, #1b1c20); color: light-dark(#17181c, #f3f4f6) }
h1, p { max-width: 320px; margin: 0 }
h1 { font-size: 15px; font-weight: 600 }
h1::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 8px; border-radius: 50%; background: #e5383f; forced-color-adjust: none }
:is([data-status="Paused"], [data-status="Asking"]) h1::before { background: none; box-shadow: inset 0 0 0 2px gray }
p { color: light-dark(#5b616e, #a9aeb9) }
button { justify-self: center; min-height: 32px; margin-top: 4px; padding: 0 14px; border: 0; border-radius: 8px; background: light-dark(#17181c, #f3f4f6); color: light-dark(#fff, #17181c); font: inherit; font-weight: 550; cursor: pointer }
[data-status="Asking"] #stop, body:not([data-status="Asking"]) #share { display: none }
`;

function say({ labels }: RecorderOptions, key: keyof CompanionLabels): string {
  return labels?.[key] ?? ENGLISH[key];
}

export function drawPanel(view: PageWindow, options: RecorderOptions): void {
  const { document } = view;
  const make = <Tag extends keyof HTMLElementTagNameMap>(tag: Tag, fields = {}): HTMLElementTagNameMap[Tag] =>
    Object.assign(document.createElement(tag), fields);
  const stop = make("button", { id: "stop", textContent: say(options, "companionStop") });
  closeOnClick(view, stop);
  document.title = say(options, "companionTitle");
  document.documentElement.dataset.theme = options.theme ?? "system";
  document.body.replaceChildren(
    make("h1", { ariaLive: "polite" }),
    make("p"),
    make("button", { id: "share", textContent: say(options, "companionShare") }),
    stop,
  );
  adoptStyles(document, STYLES, options.nonce);
  showStatus(view, options, "Asking");
}

export function showStatus(view: PageWindow, options: RecorderOptions, status: Status): void {
  if (view.closed) return;
  const { body } = view.document;
  if (body.dataset.status === status) return;
  body.dataset.status = status;
  body.querySelector("h1")!.textContent = say(options, `companion${status}`);
  body.querySelector("p")!.textContent = say(options, `companion${status}Detail`);
}

export function sharePressed(view: PageWindow): Promise<unknown> {
  return new Promise((resolve) =>
    listen(view.document.getElementById("share")!, "click", resolve, { once: true }),
  );
}
