import type { ElementInfo } from "@showtell/format";

export async function enrich(info: ElementInfo, _element?: Element): Promise<ElementInfo> {
  return info;
}
