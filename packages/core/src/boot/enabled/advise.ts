import { mistakesIn } from "../../config/check-options";
import type { Store } from "../../config/store";
import { wrongOption } from "../../config/wrong-option";

export function adviseOnOptions({ options }: Store): void {
  mistakesIn(options).forEach(wrongOption);
}
