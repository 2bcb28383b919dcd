import { toTarget } from "@showtell/analysis/replay";
import type { Remark } from "@showtell/format";
import { findElement } from "../locate/find";
import type { Recording } from "../recording/recording";

/** Gives remarks their pins again, after a hot update or a page load has replaced their elements. */
export function restorePins(
  { remarks: { pins, repin }, context: { inspector } }: Recording,
  remarks: Remark[],
): void {
  for (const { id, pin: number, elements } of remarks) {
    const anchor = pins().find((pin) => pin.id === id)?.subject.targets[0];
    if (!number || !elements[0] || anchor?.element.isConnected) continue;
    const { element } = findElement(toTarget(elements[0]), inspector);
    if (element) repin({ id, number, subject: { targets: [inspector.inspect(element)] } });
  }
}
