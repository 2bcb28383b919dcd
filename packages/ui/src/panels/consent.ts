import { orUndefined } from "@showtell/core/platform";
import { hasExtras, type Choices, type SessionMeta, type StartOptions } from "@showtell/core/recording";
import { actions, button, card, iconButton } from "../components/controls";
import { formatDate, formatTime } from "../components/format";
import { icon } from "../components/icons";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";
import type { MediaChoices } from "../media/consent";
import { loadMedia } from "./lazy";
import { zipChooser } from "./reopen";
import { offerTranscript } from "./transcript-choice";

interface Setup {
  downloads: SessionMeta[];
  recover(meta: SessionMeta): void;
  forget(meta: SessionMeta): void;
  close(): void;
}

const LIVE_KEY = "showtell:live";

const DESTINATIONS = {
  upload: "toUpload",
  "dev-server": "toDevServer",
  folder: "toFolder",
  zip: "toZip",
  none: "toHost",
} as const;

export function consentView(context: ViewContext, { downloads, recover, forget, close }: Setup): View {
  const { engine, say, store, root } = context;
  const offer = engine.consentOffer();
  let transcriptWay: (() => Choices["transcript"]) | undefined;
  let extras: MediaChoices | undefined;
  const boxes = new Map<string, HTMLInputElement>();

  function choice(name: keyof Choices, initial: boolean | null): HTMLElement {
    const described = { "aria-label": say(name), "aria-describedby": name };
    const box = h("input", {
      type: "checkbox",
      checked: initial ?? false,
      disabled: initial === null,
      ...described,
    });
    boxes.set(name, box);
    const detail = h("small", { id: name }, say(initial === null ? "unsupported" : `${name}Detail`));
    // A host's own choice of bodies is not the person's to change, and is named under what is always included.
    if (name === "appData" && store.options.privacy?.bodies) detail.textContent = say("appDataWithoutBodies");
    if (name === "transcript") transcriptWay = offerTranscript(context, box, detail);
    if (name === "live") box.checked = Boolean(orUndefined(() => localStorage.getItem(LIVE_KEY)));
    return h(
      "label",
      { class: "choice" },
      icon(name),
      h("span", {}, h("strong", {}, say(name)), detail),
      box,
    );
  }

  function start({ detail: clicks }: MouseEvent): void {
    // Someone who begins with the mouse means their next key for the app, so the bar must not inherit the focus.
    if (clicks) (root.activeElement as HTMLElement | null)?.blur();
    // What the browser cannot do is left to the engine, which notes why it is missing.
    const chosen = [...boxes]
      .filter(([, box]) => !box.disabled)
      .map(([name, box]) => [name, box.checked && (name !== "transcript" || transcriptWay!())]);
    const asked: StartOptions = {
      ...Object.fromEntries(chosen),
      ...extras?.chosen(),
      remember: remember.checked,
    };
    if (boxes.has("live"))
      orUndefined(() =>
        asked.live ? localStorage.setItem(LIVE_KEY, "1") : localStorage.removeItem(LIVE_KEY),
      );
    close();
    void engine.start(asked, "dialog");
  }

  function download(meta: SessionMeta): HTMLElement {
    const row = h(
      "div",
      { class: "row" },
      h("span", {}, `${formatDate(meta.info.started_at)} · ${formatTime(meta.t)}`),
      button(say("saveAgain"), () => recover(meta)),
      iconButton("discard", say("discard"), () => {
        forget(meta);
        row.remove();
      }),
    );
    return row;
  }

  const { replaySeconds, recipient = "" } = offer;
  const remember = h("input", { type: "checkbox" });
  const startButton = Object.assign(button(say(replaySeconds ? "keepReplay" : "start"), start, "primary"), {
    disabled: true,
  });
  const agree = h("input", { type: "checkbox", onchange: () => (startButton.disabled = !agree.checked) });
  const included = [
    say("always"),
    offer.bodies !== "none" && say(offer.bodies === "all" ? "alsoAllBodies" : "alsoFailedBodies"),
    offer.headers && say("alsoHeaders"),
    (store.user ?? store.options.metadata) && say("alsoContext"),
  ];

  const list = h(
    "div",
    { class: "choices" },
    ...Object.entries(offer.choices).map(([name, initial]) => choice(name as keyof Choices, initial)),
  );
  if (hasExtras(store.options))
    loadMedia()
      .then(({ extendConsent }) => list.isConnected && (extras = extendConsent(context, list, boxes)))
      .catch(store.fault);

  const dialog = card(
    { title: say(replaySeconds ? "replayTitle" : "consentTitle"), dismiss: [say("close"), close] },
    h(
      "p",
      { class: "lead" },
      replaySeconds
        ? say("replayDescription", { duration: inWords(replaySeconds) })
        : say("consentDescription"),
    ),
    list,
    h("dl", {}, h("dt", {}, say("alwaysTitle")), h("dd", {}, included.filter(Boolean).join(" "))),
    downloads.length > 0 && h("details", {}, h("summary", {}, say("recent")), ...downloads.map(download)),
    zipChooser(context),
    Boolean(replaySeconds) && h("label", { class: "remember" }, remember, say("remember")),
    // What is agreed to stands with the buttons, which stay in view when the dialog has to scroll.
    actions(
      h(
        "dl",
        {},
        h("dt", {}, say("destinationTitle")),
        h("dd", {}, say(DESTINATIONS[offer.destination], { recipient })),
      ),
      h("label", { class: "agree" }, agree, say("consent")),
      button(say("cancel"), close),
      startButton,
    ),
  );
  return { elements: [dialog], focus: dialog, close: () => extras?.close() };
}

function inWords(seconds: number): string {
  const [amount, unit] = seconds % 60 ? [seconds, "second"] : [seconds / 60, "minute"];
  return amount.toLocaleString(undefined, { style: "unit", unit, unitDisplay: "long" });
}
