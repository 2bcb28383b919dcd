import { deviceConstraints, listDevices } from "@showtell/core/media";
import { listen, messageOf } from "@showtell/core/platform";
import { releaseStream, requestStream, type Device, type MediaLabels } from "@showtell/core/recording";
import { button } from "../components/controls";
import type { Say } from "../components/labels";
import { h, setText } from "../dom/h";
import { createMirror } from "./controls";

export interface DevicePanel {
  element: HTMLElement;
  /** Undefined for the default. */
  picked(): string | undefined;
  /** Follows its checkbox. The camera is on, for the preview alone, for as long as that is ticked. */
  show(isTicked: boolean): void;
  close(): void;
}

/** What goes under a device's checkbox: its picker, and for the camera a preview. */
export function devicePanel(device: Device, hasPicker: boolean, say: Say<MediaLabels>): DevicePanel {
  const mirror = createMirror(say);
  const problem = h("small", { role: "status" });
  const select = h("select", { "aria-label": say(`${device}Picker`), onchange: () => restart() });
  const reveal = button(say("listDevices"), () => open());
  const element = h(
    "div",
    { class: "device", hidden: true },
    hasPicker && h("div", {}, select, reveal),
    device === "camera" && mirror.element,
    problem,
  );
  let preview: MediaStream | undefined;
  let turn = 0;

  function stop(): void {
    turn++;
    if (preview) releaseStream(preview);
    mirror.show((preview = undefined));
  }

  /** A browser names its devices only once one of them has been allowed. */
  async function open(): Promise<void> {
    stop();
    const mine = turn;
    try {
      const stream = await requestStream(device, deviceConstraints(device, select.value));
      if (device === "camera" && mine === turn) mirror.show((preview = stream));
      await list().finally(() => stream === preview || releaseStream(stream));
    } catch (error) {
      if (mine === turn) setText(problem, say("deviceFailed", { why: messageOf(error) }));
    }
  }

  function restart(message = ""): void {
    setText(problem, message);
    if (device === "camera" && !element.hidden) void open();
    else stop();
  }

  async function list(): Promise<void> {
    const all = await listDevices(device);
    const named = all.filter(
      ({ deviceId, label }) => label && !/^(?:default|communications|)$/.test(deviceId),
    );
    const { value, text: name = "" } = select.selectedOptions[0] ?? {};
    select.replaceChildren(
      h("option", { value: "" }, say("defaultDevice")),
      ...named.map(({ deviceId, label }) =>
        h("option", { value: deviceId, selected: deviceId === value }, label),
      ),
    );
    reveal.hidden = device === "camera" || all.every(({ label }) => label);
    if (value && !select.value) restart(say("deviceGone", { name }));
  }

  async function onDeviceChange(): Promise<void> {
    const before = turn;
    await list();
    if (turn === before && device === "camera" && !preview?.active) restart();
  }

  const stopListening = listen(navigator.mediaDevices, "devicechange", () => void onDeviceChange());
  reveal.hidden = true;
  void list();
  return {
    element,
    picked: () => select.value || undefined,
    show(isTicked) {
      if (element.hidden === !isTicked) return;
      element.hidden = !isTicked;
      restart();
    },
    close() {
      element.hidden = true;
      stopListening();
      stop();
    },
  };
}
