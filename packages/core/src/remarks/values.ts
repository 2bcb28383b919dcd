import type { Remark } from "@showtell/format";
import { readsAppState } from "../config/consent";
import type { BaseContext } from "../context/context";
import type { Inspection } from "../inspect/inspector";
import { loadElementValues } from "./lazy";

const MAX_ELEMENTS = 3;

/** Stores the values behind a remark's elements. As events, they lose whatever is later learnt to be private. */
export async function recordValues(
  { id, t }: Pick<Remark, "id" | "t">,
  targets: Inspection[],
  context: BaseContext,
): Promise<void> {
  const { settings, privacy, clock, emit } = context;
  if (!targets.length || !readsAppState(settings.options, settings.consent)) return;
  const { valuesBehind } = await loadElementValues();
  for (const { element, info } of targets.slice(0, MAX_ELEMENTS)) {
    // Nothing may be read while the recording is paused, or on a denied route.
    if (!clock.isRunning() || !element.isConnected || privacy.isMasked(element)) continue;
    const values = await valuesBehind(element, context);
    if (values.length) emit({ type: "element_values", t, remark_id: id, selector: info.selector, values });
  }
}
