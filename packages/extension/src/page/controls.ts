import type { RecorderHandle } from "@showtell/vanilla";
import { CHANNEL, type Controls, type PageState } from "../protocol";
import { leaveNote, takeNote } from "./note";
import { countMounts, hasPrivacyOptions, mountBeside } from "./shared-store";

const POLL_MS = 50;

/** Does nothing until it is asked to, by the service worker or by a note from the page before. */
export function createControls(): Controls {
  const isWebPage = /html/.test(document.contentType);
  let isWanted = false;
  let isGuest = false;
  let recorder: RecorderHandle | undefined;
  let unsubscribe: (() => void) | undefined;
  let poll: ReturnType<typeof setTimeout> | undefined;
  /** Whether the session under way began with the app's privacy options. Undefined between sessions. */
  let knowsPrivacy: boolean | undefined;
  let announced: PageState | undefined;

  function state(): PageState {
    if (!isWebPage) return "unavailable";
    if (!isWanted) return "off";
    const status = recorder?.getSnapshot().status ?? "disabled";
    if (status === "paused" && missesPrivacy()) return "held";
    return status === "disabled" ? "waiting" : status;
  }

  function missesPrivacy(): boolean {
    return knowsPrivacy === false && hasPrivacyOptions();
  }

  function onChange(): void {
    const status = recorder?.getSnapshot().status;
    isGuest ||= countMounts() > (recorder ? 1 : 0);
    if (status === "idle") knowsPrivacy = undefined;
    else if (status) knowsPrivacy ??= hasPrivacyOptions();
    // A recording reads its options once on each page, so it cannot take on those that come later.
    if (status === "recording" && missesPrivacy()) void recorder?.pause();
    const previous = announced;
    announced = state();
    if (announced !== previous) dispatchEvent(new Event(CHANNEL));
  }

  function unmount(): void {
    clearTimeout(poll);
    unsubscribe?.();
    recorder?.destroy();
    recorder = undefined;
  }

  function mount(): void {
    unmount();
    if (!isWebPage) return;
    recorder = mountBeside(onChange);
    unsubscribe = recorder.subscribe(onChange);
  }

  /** Mounting carries a recording on, which must not happen before the app has given its privacy options. */
  function mountAfterApp(): void {
    if (!isGuest || countMounts()) mount();
    else poll = setTimeout(mountAfterApp, POLL_MS);
  }

  function readNote(): boolean {
    const note = takeNote();
    isGuest ||= note === "guest";
    return note !== null;
  }

  const controls: Controls = {
    show() {
      readNote();
      isWanted = true;
      // Also over an app's later `forceEnable: false`, since the last mount wins.
      if (state() === "waiting") mount();
      return state();
    },
    follow() {
      if (isWanted) return state();
      readNote();
      isWanted = true;
      mountAfterApp();
      return state();
    },
    hide() {
      if (!["idle", "waiting", "unavailable"].includes(state())) return state();
      readNote();
      isWanted = false;
      unmount();
      return "off";
    },
  };

  addEventListener("pagehide", () => isWanted && leaveNote(isGuest ? "guest" : "alone"));
  addEventListener("pageshow", ({ persisted }) => persisted && readNote());
  if (readNote()) controls.follow();
  return controls;
}
