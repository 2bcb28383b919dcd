import { attach, getStore, type Mount, type RecorderHandle } from "@showtell/core/boot";
import { loadWidgetLoader } from "./lazy";

/** A handle on the recorder that also shows the widget. None of the widget is loaded unless it is enabled. */
export function mountWidget(mount: Mount, devIfUnknown?: boolean): RecorderHandle {
  const store = getStore();
  store.onMounts ??= () => {
    if (store.enabled)
      store.widget ??= loadWidgetLoader()
        .then((ui) => ui.loadWidget(store))
        .catch(store.fault);
  };
  return attach({ ...mount, widget: true }, devIfUnknown);
}
