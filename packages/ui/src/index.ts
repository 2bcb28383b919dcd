import { attach, type RecorderHandle } from "@showtell/core/boot/recorder";
import { getStore, type Mount } from "@showtell/core/boot/store";

/** A handle on the recorder that also shows the widget. None of the widget is loaded unless it is enabled. */
export function mountWidget(mount: Mount, devIfUnknown?: boolean): RecorderHandle {
  const store = getStore();
  store.onMounts ??= () => {
    if (store.enabled)
      store.widget ??= import("./widget/load-widget").then((ui) => ui.loadWidget(store)).catch(store.fault);
  };
  return attach({ ...mount, widget: true }, devIfUnknown);
}
