import { listen } from "../../platform/native";
import { patch } from "../../platform/patch";
import { recognitionClass, type Recognition } from "../../platform/speech-recognition";
import type { Stop } from "../../platform/stop";

/** The app's own use of the recogniser. A browser runs one at a time, and each start aborts the one before. */
interface Dictation {
  isUnderWay(): boolean;
  stop: Stop;
}

export function watchDictation(ours: WeakSet<Recognition>): Dictation {
  const running = new Set<Recognition>();
  const prototype = recognitionClass()?.prototype;
  const unpatch =
    prototype &&
    patch(prototype, "start", ({ self }) => {
      if (ours.has(self)) return;
      running.add(self);
      for (const type of ["end", "error"]) listen(self, type, () => running.delete(self), { once: true });
    });
  return { isUnderWay: () => running.size > 0, stop: () => unpatch?.() };
}
