import { createRedactor } from "@showtell/redact";
import type { RecorderOptions } from "../config/options";
import { createInspector, type Inspector } from "../inspect/inspector";
import type { Reader } from "../inspect/snapshot";
import { createPrivateElements } from "../privacy/private-elements";

/** Reads the page as a recording would, when none is running. */
export function standaloneReader({ privacy: options }: RecorderOptions, typedValues = true): Reader {
  const redactor = createRedactor(options);
  const privacy = createPrivateElements(options?.selectors ?? [], typedValues, redactor);
  return { redactor, privacy, inspector: createInspector(privacy, redactor) };
}

export function standaloneInspector(options: RecorderOptions): Inspector {
  return standaloneReader(options).inspector;
}
