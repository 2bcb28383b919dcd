import type { EventOf } from "@showtell/format";
import { loadKind, type AddressChange } from "../capture/navigation";
import type { BaseContext } from "../context/context";
import { locateCallers } from "../inspect/source/call-site";
import { isRestored, type Handover } from "./handover";

/** Notes where the page is, and the stretches in which nothing was recorded. */
export interface RouteLog {
  /** Where the page last was while it was recorded. Redacted. */
  address(): string;
  noteAddress(kind: AddressChange["kind"], site: Error): void;
  /** Has no effect during a gap. */
  beginGap(reason: EventOf<"gap">["reason"]): void;
  /** The gap is the load of this page. */
  continueFrom(handover: Handover): void;
  /** Notes the gap, if there was one, and where the page went meanwhile. */
  endGap(): void;
}

export function createRouteLog({ emit, redactor, settings }: BaseContext, firstAddress: string): RouteLog {
  let address = firstAddress;
  let gap: { reason: EventOf<"gap">["reason"]; since: number; filmedMs?: number } | undefined;

  function noteAddress(kind: AddressChange["kind"], site?: Error, isNews = true): void {
    const from = address;
    address = redactor.excerpt(location.href, 2000);
    if (!isNews && from === address) return;
    const navigation = emit({ type: "navigation", kind, from, to: address });
    if (site && settings.dev)
      navigation?.lookUp(() => locateCallers(site).then(({ source, callers }) => ({ source, callers })));
  }

  return {
    address: () => address,
    noteAddress,
    beginGap(reason) {
      gap ??= { reason, since: Date.now() };
    },
    continueFrom(handover) {
      gap = { reason: "page_load", since: handover.leftAt, filmedMs: handover.filmedMs };
      address = handover.address;
    },
    endGap() {
      if (gap)
        emit({ type: "gap", reason: gap.reason, duration_ms: Date.now() - gap.since - (gap.filmedMs ?? 0) });
      if (gap?.reason === "page_load") noteAddress(isRestored(gap.since) ? "traverse" : loadKind());
      else noteAddress("push", undefined, false);
      gap = undefined;
    },
  };
}
