import { INJECTED_GLOBAL, type Injected, type ReplayChoices } from "@showtell/analysis/replay";
import { createInspector, createPrivateElements, type Reader } from "@showtell/core/reading";
import { truncate } from "@showtell/format";

let plain: Reader | undefined;

/** The app's privacy rules and the recorder. Only the command line injects them, and an exported test does not. */
export function injected(): Injected | undefined {
  return Reflect.get(window, INJECTED_GLOBAL);
}

/** Reads the page by the app's privacy rules. An exported test stores nothing, so it reads without redaction. */
export function readerFor(choices?: ReplayChoices): Reader {
  if (injected()) return injected()!.reader(choices) as Reader;
  if (plain) return plain;
  const unchanged = <Value>(value: Value): Value => value;
  const redactor = {
    text: unchanged,
    data: unchanged,
    excerpt: truncate,
    isSecretKey: () => false,
    secrecyOf: () => 0,
  };
  const privacy = createPrivateElements([], true, redactor as never);
  return (plain = {
    privacy,
    redactor: redactor as never,
    inspector: createInspector(privacy, redactor as never),
  });
}
