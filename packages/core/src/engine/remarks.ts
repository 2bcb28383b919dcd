import type { Remark } from "@showtell/format";
import type { BaseContext } from "../capture/context";
import type { Steps } from "../capture/steps";
import type { Inspection } from "../inspect/inspector";
import type { Journal } from "../journal/journal";
import { redactRecord } from "../privacy/redact-event";

const DEFAULT_MERGE_WINDOW_MS = 3000;

/** The element that a remark begun now would be about. */
export function remarkTarget({ clock, settings }: BaseContext, steps?: Steps): Inspection | undefined {
  const latest = steps?.latest();
  const window = (settings.options.mergeWindow ?? DEFAULT_MERGE_WINDOW_MS) / 1000;
  return latest && clock.now() - latest.t <= window ? latest.inspection : undefined;
}

export async function addRemark(
  context: BaseContext,
  journal: Journal,
  text: string,
  target?: Inspection,
): Promise<void> {
  const { clock, redactor, settings } = context;
  const remark: Remark = {
    id: journal.header.nextId++,
    t: clock.now(),
    text: redactor.excerpt(text, settings.limits.argumentSize),
    via: "typed",
    elements: target ? [target.info] : [],
  };
  journal.put("remark", remark.id, redactRecord(remark, redactor));
  if (target)
    journal.put(
      "remark",
      remark.id,
      redactRecord({ ...remark, elements: [await target.linked()] }, redactor),
    );
}
