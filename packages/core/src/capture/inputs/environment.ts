import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

/** The system turning dark or light, a new language, and the tab being hidden or shown. */
export function captureEnvironment({ emit }: CaptureContext): Stop {
  const isDark = matchMedia("(prefers-color-scheme: dark)");
  return stopAll([
    listen(isDark, "change", () =>
      emit({ type: "environment", color_scheme: isDark.matches ? "dark" : "light" }),
    ),
    listen(window, "languagechange", () => emit({ type: "environment", locale: navigator.language })),
    listen(document, "visibilitychange", () => emit({ type: "environment", visible: !document.hidden })),
  ]);
}
