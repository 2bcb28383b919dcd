import type { Alternative, Boundary, ElementInfo } from "@showtell/format";
import { isWithheld } from "./variables";

/** An element to find again. */
export interface Target {
  /** Best first. Any of them may match other elements too. */
  alternatives: Alternative[];
  /** Matched it alone, within the last boundary. */
  selector: string;
  within: Boundary[];
  nearbyText: string | null;
  tag: string;
  disabled: boolean;
}

export function toTarget({
  alternatives,
  selector,
  within = [],
  nearby_text,
  tag,
  disabled,
}: ElementInfo): Target {
  return {
    alternatives: alternatives.filter(
      ({ value, name = "" }) => !isWithheld(value + name) && !(value + name).includes("…"),
    ),
    selector,
    within,
    nearbyText: nearby_text,
    tag,
    disabled: Boolean(disabled),
  };
}
