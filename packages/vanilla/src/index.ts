import type { RecorderHandle, RecorderOptions } from "@showtell/core";
import { mountWidget } from "@showtell/ui";

export type {
  RecorderHandle,
  RecorderOptions,
  RecorderSnapshot,
  RecorderStatus,
  SaveResult,
} from "@showtell/core";

const LOOPBACK = /^(?:(?:.+\.)?localhost|127(?:\.\d+){3}|\[::1\])$/;

/** Shows the widget. Where no bundler says which build this is, a loopback host counts as dev. */
export function mountRecorder(options: RecorderOptions = {}): RecorderHandle {
  return mountWidget({ options }, LOOPBACK.test(globalThis.location?.hostname ?? ""));
}

export { mountRecorder as Recorder };
