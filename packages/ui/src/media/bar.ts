import { button } from "../components/controls";
import { icon } from "../components/icons";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { createMirror } from "./controls";
import { mediaLabels } from "./labels";

export interface MediaStatus {
  update(): void;
  close(): void;
}

/** Puts the camera's preview, and the notices about the optional media, beside the bar. */
export function addStatus({ engine, store }: ViewContext, sheet: HTMLElement): MediaStatus {
  const say = mediaLabels(store.options);
  const mirror = createMirror(say);
  const toggle = h("button", { type: "button", class: "icon", onclick: () => setFolded(!isFolded) });
  const preview = h("div", { class: "preview", hidden: true }, mirror.element, toggle);
  const notices = h("div", { class: "notices", role: "status" });
  let isFolded = false;
  let shown = "";

  function setFolded(folded: boolean): void {
    isFolded = folded;
    toggle.replaceChildren(icon(folded ? "camera" : "close"));
    toggle.setAttribute("aria-label", (toggle.title = say(folded ? "showPreview" : "hidePreview")));
    update();
  }

  function update(): void {
    const recording = engine.recording();
    if (!recording) return;
    const { media } = recording;
    const [screen, camera, microphone] = [
      media.feed("screen"),
      media.feed("camera"),
      media.feed("microphone"),
    ];
    preview.hidden = !camera || store.state.status !== "recording";
    mirror.show(preview.hidden || isFolded ? undefined : camera?.stream);

    const reason = (what: string): string | undefined =>
      store.state.notCaptured.findLast((one) => one.what === what)?.why;
    const about = (
      key: "noCamera" | "noTabAudio" | "noTimelapse" | "noCompanion",
      why?: string,
    ): string | undefined => why && say(key, { why });
    const isReplaced = reason("chosen_microphone") ?? reason("microphone")?.includes("disconnected");
    const texts = [
      !camera && about("noCamera", reason("camera")),
      microphone && isReplaced && say("otherMicrophone", { name: microphone.stream.getTracks()[0]!.label }),
      screen && !screen.stream.getAudioTracks().length && about("noTabAudio", reason("tab_audio")),
      screen && !screen.depart && about("noCompanion", reason("companion")),
      about("noTimelapse", reason("timelapse")),
    ];
    if (shown === texts.join()) return;
    shown = texts.join();
    const resume = button(say("resumeCamera"), () => media.open("camera"));
    notices.replaceChildren(
      ...texts.flatMap((text, index) =>
        text ? h("div", { class: "notice" }, h("span", {}, text), index === 0 && resume) : [],
      ),
    );
  }

  sheet.before(notices, preview);
  setFolded(false);
  return {
    update,
    close() {
      mirror.show();
      notices.remove();
      preview.remove();
    },
  };
}
