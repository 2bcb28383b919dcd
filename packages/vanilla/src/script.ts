// The script-tag bundle, whose exports become `window.showtell`.
import { createRecorder, createReplay } from "@showtell/core";
import { mountRecorder } from "./index";

/** `data-force-enable` is true, `data-z-index="5"` a number, and `data-media='{"screen":false}'` an object. */
function parseAttribute(value = ""): unknown {
  try {
    return JSON.parse(value || "true");
  } catch {
    return value;
  }
}

const { manual, ...attributes } = globalThis.document?.currentScript?.dataset ?? { manual: "" };
const options = Object.fromEntries(
  Object.entries(attributes).map(([name, value]) => [name, parseAttribute(value)]),
);

/** The recorder that the tag mounted, unless it has `data-manual`. */
export const recorder =
  manual === undefined ? mountRecorder({ nonce: document.currentScript?.nonce, ...options }) : undefined;

export { createRecorder, createReplay, mountRecorder };
