import type { Remark } from "@showtell/format";
import type { BaseContext } from "../context/context";
import type { Inspection } from "../inspect/inspector";
import { fault } from "../platform/guard";
import { enrich } from "./enrich";
import { settledSnapshot } from "./settled-snapshot";
import { recordValues } from "./values";

/** What takes time to learn of the elements that are spoken of. Their values are stored as events of their own. */
export async function detailsOf(
  owner: Pick<Remark, "id" | "t">,
  targets: Inspection[],
  context: BaseContext,
  /** Hears of all but the snapshot, which may wait for the page to settle. */
  onDescribed?: (elements: Remark["elements"]) => void,
): Promise<Pick<Remark, "elements" | "snapshot">> {
  async function describe(): Promise<Remark["elements"]> {
    const [elements] = await Promise.all([
      Promise.all(targets.map(async ({ linked, element }) => enrich(await linked(), element))),
      recordValues(owner, targets, context).catch(fault),
    ]);
    onDescribed?.(elements);
    return elements;
  }

  const [elements, snapshot] = await Promise.all([
    describe(),
    context.settings.consent.app_data ? settledSnapshot(targets, context) : undefined,
  ]);
  return { elements, snapshot };
}
