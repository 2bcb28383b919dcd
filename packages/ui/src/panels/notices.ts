import { button } from "../components/controls";
import { formatSize } from "../components/format";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";

/** A private window holds everything in memory, and saving needs a second copy. A page is not told that it is in one. */
const LARGE_BYTES = 200e6;

/** What the person should know is missing from the recording, as it stands now. */
export function createNotices({ engine, store, say }: ViewContext): { element: HTMLElement; update(): void } {
  const element = h("div", { class: "notices", role: "status" });
  let shown = "";

  function update(): void {
    const recording = engine.recording();
    if (!recording) return;
    const { consent } = recording.context.settings;
    const { notCaptured } = store.state;
    const reason = (what: string): string | undefined =>
      notCaptured.findLast((one) => one.what === what)?.why;
    const [noScreen, noMicrophone] = (["screen", "microphone"] as const).map(
      (medium) => consent[medium] && !recording.media.has(medium) && reason(medium),
    );
    const limits = notCaptured.filter(({ why }) => why.startsWith("over the limit"));
    const noTranscript = consent.transcript && recording.media.has("microphone") && reason("transcript");
    const { mediaSize = 0, buffer } = recording.journal.meta;
    const texts = [
      noScreen && say("noScreen", { why: noScreen }),
      noMicrophone && say("noMicrophone", { why: noMicrophone }),
      noTranscript && say("noTranscript", { why: noTranscript }),
      recording.pauseReasons.has("denied_route") && say("pausedOnRoute"),
      reason("storage") && say("noStorage"),
      mediaSize > LARGE_BYTES && !buffer && say("largeRecording", { size: formatSize(LARGE_BYTES) }),
      ...limits.map(({ why }) => say("limitReached", { why })),
    ];
    if (shown === texts.join()) return;
    shown = texts.join();
    const canResume = Boolean(noScreen && (consent.timelapse || engine.consentOffer().choices.screen));
    const resume = canResume && button(say("resumeScreen"), () => recording.media.open("screen"));
    element.replaceChildren(
      ...texts.flatMap((text, index) =>
        text ? h("div", { class: "notice" }, h("span", {}, text), index === 0 && resume) : [],
      ),
    );
  }

  return { element, update };
}
