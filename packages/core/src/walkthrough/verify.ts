import { toTarget } from "@showtell/analysis/replay";
import { checkRemark } from "@showtell/analysis/verdict";
import type { ElementInfo, Session } from "@showtell/format";
import type { RecorderOptions } from "../config/options";
import type { Verification } from "../config/walkthrough";
import { findElement } from "../locate/find";
import { measure } from "../locate/measure";
import { standaloneInspector } from "../locate/standalone-inspector";
import { discountStates } from "./states";

/** Compares each remark's elements with the page as it stands. */
export function verifyInPage({ remarks }: Session, options: RecorderOptions): Verification {
  const inspector = standaloneInspector(options);

  function measureAgain(recorded: ElementInfo): ElementInfo | undefined {
    const { element } = findElement(toTarget(recorded), inspector);
    return element && measure(element, inspector, (now) => discountStates(element, recorded.styles, now));
  }

  return {
    remarks: remarks.map((remark) => {
      const check = checkRemark(remark, remark.elements.map(measureAgain));
      // No step is replayed here, so what was to be kept may merely be on another page.
      const isElsewhere = check.elements.length > 0 && check.elements.every(({ found }) => !found);
      return { remark, ...check, outcome: isElsewhere ? "not_found" : check.outcome };
    }),
  };
}
