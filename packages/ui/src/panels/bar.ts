import { every, type Stop } from "@showtell/core/platform";
import { hasExtras } from "@showtell/core/recording";
import { actions, button, card, iconButton } from "../components/controls";
import { formatTime } from "../components/format";
import { icon, type IconName } from "../components/icons";
import { noteCard } from "../components/note";
import type { View, ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import type { MediaStatus } from "../media/bar";
import { createCaption } from "./caption";
import { loadAnswers, loadBufferCard, loadDodging, loadEditor, loadMedia, loadSavedDetails } from "./lazy";
import { createNotices } from "./notices";
import { pointButton } from "./point-button";

interface Popup {
  element: HTMLElement;
  focus: HTMLElement;
  /** Only a note has one. */
  close?(): void;
}

const LEVEL_MS = 120;

export function barView(context: ViewContext): View {
  const { store, engine, say, position, root } = context;
  const isReplay = store.state.replay !== null;
  const notices = createNotices(context);
  const caption = createCaption(context);
  const timer = h("span", { role: "timer" });
  const announcement = h("span", { class: "unseen", role: "status" });
  // The announcement says it to screen readers.
  const pausedWord = h("span", { class: "state", "aria-hidden": "true" }, say("paused"));
  const level = h("span", { class: "level" });
  const meter = h(
    "span",
    { class: "meter", role: "img", "aria-label": say("microphoneLevel") },
    icon("microphone"),
    h("span", { class: "track" }, level),
  );
  const errors = counter("error", (count) => say("errorCount", { count }));
  const failures = counter("request", (count) => say("failedRequestCount", { count }));
  let status: string | undefined;
  let popup: Popup | undefined;
  let extras: MediaStatus | undefined;
  if (hasExtras(store.options))
    loadMedia()
      .then(({ extendBar }) => bar.isConnected && (extras = extendBar(context, sheet)))
      .catch(store.fault);

  let bufferCard: { element: HTMLElement; update(): void } | undefined;
  if (isReplay) showBufferCard(store.state.errorCount).catch(store.fault);

  async function showBufferCard(knownErrors: number): Promise<void> {
    bufferCard = (await loadBufferCard()).createReplayBufferCard(context, knownErrors);
    if (bar.isConnected) notices.element.before(bufferCard.element);
    context.render();
  }

  let stopAnswers: Stop | undefined;
  followAgent().catch(store.fault);

  async function followAgent(): Promise<void> {
    const live = await engine.live();
    if (!live) return;
    const { showAnswers } = await loadAnswers();
    const remarks = engine.recording()?.remarks;
    if (bar.isConnected && remarks) stopAnswers = showAnswers(context, live, remarks, sheet);
  }

  function closePopup(opener?: HTMLElement): void {
    const hadFocus = popup?.element.contains(root.activeElement);
    popup?.close?.();
    popup?.element.remove();
    popup = undefined;
    if (hadFocus) opener?.focus();
  }

  function openPopup(next: Popup): void {
    closePopup();
    point.leave();
    popup = next;
    sheet.prepend(next.element);
    context.render();
    next.focus.focus();
  }

  // The bar, and the tools and note that open from it. A narrow window shows them as one piece.
  const sheet = h("div", { class: "sheet" });
  const point = pointButton(context, sheet, closePopup);
  const note = iconButton("note", say("note"), () => {
    if (point.focusNote()) return;
    if (popup?.close) return popup.focus.focus();
    openPopup(
      noteCard(context, engine.recording()?.remarks.likelySubject(), (added) => {
        closePopup(note);
        if (added) setText(announcement, say("noteAdded"));
      }),
    );
  });
  const discardLabel = say(isReplay ? "stopReplay" : "discard");
  const discard = iconButton("discard", discardLabel, () => {
    const keep = button(say("keep"), () => closePopup(discard));
    const choices = actions(keep, button(discardLabel, engine.discard, "danger"));
    const element = card(
      {
        title: say(isReplay ? "stopReplayQuestion" : "discardQuestion"),
        dismiss: [say("close"), () => closePopup(discard)],
      },
      isReplay && h("p", { class: "lead" }, say("stopReplayDetail")),
      choices,
    );
    openPopup({ element, focus: keep });
  });
  const isHeld = (): boolean => engine.recording()?.pauseReasons.has("pause") ?? false;
  const pause = iconButton("pause", say("pause"), async () => {
    if (isHeld()) return engine.resume();
    await engine.recording()?.finishNote();
    return engine.pause();
  });
  const review = iconButton("review", say("review"), () =>
    engine.recording()?.review("held").catch(store.fault),
  );

  const saveLabel = say(isReplay ? "saveReplay" : "stop");
  const save = button(saveLabel, isReplay ? engine.saveReplay : engine.stop, "primary");
  // The slim bar shows only its icon.
  save.title = saveLabel;

  // Fetched now, so that they work offline. A failure is met again, and reported, when one is opened.
  void Promise.allSettled([
    loadSavedDetails(),
    engine.consentOffer().destination !== "dev-server" && loadEditor(),
  ]);
  const bar = h(
    "div",
    { class: "bar", role: "group", "aria-label": say("recorder"), tabindex: -1 },
    h(
      "div",
      { class: "readout", ...position.grip },
      h("span", { class: "dot" }),
      pausedWord,
      timer,
      meter,
      errors.element,
      failures.element,
    ),
    h("div", { class: "controls" }, point.element, note, pause, !isReplay && review, discard, save),
    announcement,
  );
  sheet.append(bar);

  function update(): void {
    const { state } = store;
    setText(timer, formatTime(state.elapsed));
    errors.set(state.errorCount);
    failures.set(state.failedRequestCount);
    meter.hidden = !engine.recording()?.media.has("microphone");
    notices.update();
    extras?.update();
    bufferCard?.update();
    point.update();
    const newStatus = `${state.status} ${isHeld()}`;
    if (newStatus === status) return;
    status = newStatus;
    const action = isHeld() ? "resume" : "pause";
    pause.replaceChildren(icon(action));
    pause.setAttribute("aria-label", (pause.title = say(action)));
    bar.dataset.status = state.status;
    pausedWord.hidden = state.status !== "paused";
    setText(
      announcement,
      say(state.status === "paused" ? "paused" : isReplay ? "keepingReplay" : "recording"),
    );
  }

  let stopDodging: Stop | undefined;
  loadDodging()
    .then(({ dodgeControls }) => bar.isConnected && (stopDodging = dodgeControls(context, bar)))
    // Without it the bar stays where it is, and can still be dragged.
    .catch(() => {});
  const close = every(LEVEL_MS, () => {
    // A transform, which the browser applies without painting the page again.
    if (!meter.hidden)
      level.style.transform = `translateY(${2 * Math.round(8 * (1 - (engine.recording()?.media.level() ?? 0)))}px)`;
  });
  return {
    elements: [notices.element, caption.element, sheet],
    focus: bar,
    update,
    close() {
      close();
      stopDodging?.();
      stopAnswers?.();
      point.close();
      caption.close();
      extras?.close();
      bufferCard?.element.remove();
      closePopup();
    },
  };
}

function counter(
  name: IconName,
  describe: (count: number) => string,
): { element: HTMLElement; set(count: number): void } {
  const number = h("span");
  const element = h("span", { class: "counter", role: "img" }, icon(name), number);
  return {
    element,
    set(count) {
      setText(number, count > 99 ? "99+" : String(count));
      element.setAttribute("aria-label", (element.title = describe(count)));
      element.classList.toggle("raised", count > 0);
    },
  };
}
