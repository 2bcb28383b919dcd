import { createInspector, type Inspector } from "../inspect/inspector";
import type { RecorderOptions } from "../options";
import { createPrivateElements } from "../privacy/private-elements";
import { createRedactor } from "@showtell/analysis/redact/redactor";

/** Describes elements as a recording would, when none is running. */
export function standaloneInspector({ privacy }: RecorderOptions): Inspector {
  const redactor = createRedactor(privacy);
  return createInspector(createPrivateElements(privacy?.selectors ?? [], true, redactor), redactor, false);
}
