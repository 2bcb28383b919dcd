import type { StartOptions } from "@showtell/core";
import { videoSettings, type VideoSettings } from "@showtell/core/media";
import { listen } from "@showtell/core/platform";
import { isSupported, type Device, type MediaLabels } from "@showtell/core/recording";
import type { Say } from "../components/labels";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { mediaIcon } from "./controls";
import { devicePanel, type DevicePanel } from "./device";
import { mediaLabels } from "./labels";

export interface MediaChoices {
  chosen(): StartOptions;
  close(): void;
}

type Extra = Parameters<typeof mediaIcon>[0];

const QUALITIES = { low: "withLowQuality", medium: "withMediumQuality", high: "withHighQuality" } as const;

/** Adds what the `media` options offer to the dialog's list of choices, whose own checkboxes are `boxes`. */
export function addChoices(
  context: ViewContext,
  list: HTMLElement,
  boxes: ReadonlyMap<string, HTMLInputElement>,
): MediaChoices {
  const { media = {} } = context.store.options;
  const say = mediaLabels(context.store.options);
  const settings = videoSettings(media);
  const own = new Map<Extra, HTMLInputElement>();
  const panels = new Map<Device, DevicePanel>();
  const boxOf = (name: string): HTMLInputElement | undefined => boxes.get(name) ?? own.get(name as Extra);
  const isTicked = (name: string): boolean => Boolean(boxOf(name)?.checked && !boxOf(name)!.disabled);

  function choice(name: Extra, checked: boolean): HTMLElement {
    const title = name === "camera" || name === "timelapse" ? context.say(name) : say(name);
    const works = isSupported(name === "camera" ? name : "screen");
    const described = { "aria-label": title, "aria-describedby": name };
    const box = h("input", { type: "checkbox", checked: works && checked, disabled: !works, ...described });
    own.set(name, box);
    const detail = works
      ? say(`${name}Detail`, { seconds: settings.intervalSeconds })
      : context.say("unsupported");
    const text = h("span", {}, h("strong", {}, title), h("small", { id: name }, detail));
    return h("label", { class: "choice" }, mediaIcon(name), text, box);
  }

  function follow(): void {
    const needs = { tabAudio: isTicked("screen"), companion: isTicked("screen") || isTicked("timelapse") };
    for (const [name, isPossible] of Object.entries(needs)) {
      const box = boxOf(name);
      if (box) box.disabled = !isPossible;
    }
    panels.forEach((panel, device) => panel.show(isTicked(device)));
  }

  const hasScreen = boxes.has("screen");
  const rows = [
    media.tabAudio && hasScreen && choice("tabAudio", false),
    media.timelapse && choice("timelapse", true),
    media.companion && (hasScreen || media.timelapse) && choice("companion", true),
    media.camera && choice("camera", false),
  ].filter((row) => row instanceof HTMLElement);
  if (hasScreen) boxes.get("screen")!.parentElement!.after(...rows);
  else list.prepend(...rows);

  for (const device of ["camera", "microphone"] as const) {
    const box = boxOf(device);
    if (!box || box.disabled || (device === "microphone" && !media.devicePickers)) continue;
    panels.set(device, devicePanel(device, Boolean(media.devicePickers), say));
    box.parentElement!.after(panels.get(device)!.element);
  }
  const shared = list.querySelector("#screen,#timelapse");
  if (media.highlightClicks) shared?.append(` ${say("withHighlight")}`);
  (shared ?? list.querySelector("#camera"))?.append(...describe(settings, say).map((text) => ` ${text}`));
  listen(list, "change", follow);
  follow();

  return {
    chosen: () => ({
      ...Object.fromEntries([...own.keys()].map((name) => [name, isTicked(name)])),
      devices: Object.fromEntries([...panels].map(([device, panel]) => [device, panel.picked()])),
    }),
    close: () => panels.forEach((panel) => panel.close()),
  };
}

function describe(
  { frameRate, maxWidth, maxHeight, quality }: VideoSettings,
  say: Say<MediaLabels>,
): string[] {
  return [
    frameRate && say("withFrameRate", { count: frameRate }),
    maxWidth && say("withMaxWidth", { count: maxWidth }),
    maxHeight && say("withMaxHeight", { count: maxHeight }),
    quality && say(QUALITIES[quality]),
  ].filter((text) => typeof text === "string");
}
