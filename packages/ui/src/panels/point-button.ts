import { icon } from "../components/icons";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import type { Pointing } from "../point/point";
import { loadPointing } from "./lazy";

interface PointButton extends Pick<Pointing, "leave" | "focusNote"> {
  element: HTMLElement;
  update(): void;
  close(): void;
}

/** Fetches the point mode at once, so that it is there when the network or the deploy no longer is. */
export function pointButton(context: ViewContext, sheet: HTMLElement, onPress: () => void): PointButton {
  const { store, engine, say } = context;
  const element = h(
    "button",
    { type: "button", class: "point", "aria-pressed": "false", onclick },
    icon("point"),
    say("point"),
  );
  let pointing: Pointing | undefined;
  let isClosed = false;

  async function load(): Promise<void> {
    const { createPointing } = await loadPointing();
    const remarks = engine.recording()?.remarks;
    if (isClosed || !remarks) return;
    pointing ??= createPointing(context, remarks, { sheet, button: element });
  }

  function onclick(): void {
    onPress();
    load()
      .then(() => isClosed || element.disabled || pointing?.toggle())
      .catch(store.fault);
  }

  // A press tries again, and reports the failure.
  load().catch(() => {});
  return {
    element,
    leave: () => pointing?.leave(),
    focusNote: () => pointing?.focusNote() ?? false,
    update() {
      element.disabled = store.state.status !== "recording";
      if (element.disabled) pointing?.leave();
    },
    close() {
      isClosed = true;
      pointing?.stop();
    },
  };
}
