import { isAction, isProblem } from "@showtell/format";
import { isMediumErased, mediumOf } from "../journal/edits";
import { readMeta, type Entry } from "../journal/journal";
import { withOmission } from "../journal/omissions";
import { SOURCES, type SessionMeta, type Source } from "../journal/session-meta";
import { COMPANION_WAIT_MS } from "../media/feed";
import { HANDOVER_KEY } from "../platform/early-errors";
import { orUndefined } from "../platform/guard";

/**
 * What a page leaves for the next one in its tab. It is written only as the page goes, so a tab duplicated from a
 * recording page, which copies session storage, finds nothing to continue.
 * https://developer.mozilla.org/docs/Web/API/Window/sessionStorage
 */
export interface Handover {
  /** The next page may be of another release, so this name stays. */
  header: SessionMeta;
  /** Already redacted. IndexedDB may not finish a write that begins this late. */
  entries: Entry[];
  /** Redacted. */
  address: string;
  /** Hashes by which the next page recognises this one's secrets and private text; never the values. */
  fingerprints?: { secrets: number[]; privateText: number[] };
  paused: boolean;
  leftAt: number;
  /** Present when the screen's stream lives on in a companion window. */
  companion?: "filming" | "idle";
  /** How much of the time since then counts as recorded. */
  filmedMs?: number;
}

/** Consent does not stretch to a return long after. The session is then offered for recovery instead. */
export const HANDOVER_VALID_MS = 10 * 60 * 1000;
const FEW_ENTRIES = 200;

/** Says whether it could. What does not fit is counted, and errors are the last to go. */
export function leaveHandover(handover: Handover): boolean {
  const { header: meta, entries: all } = handover;
  const texts = all.filter(([kind, , value]) => kind === "event" || kind === "remark" || !value);
  const isStorageFailing = meta.omissions.some(({ what }) => what === "storage");
  const choices = [texts, texts.filter(matters), texts.filter(matters).slice(-FEW_ENTRIES), []];
  return choices.some((entries) => {
    const lost = (isStorageFailing ? all : texts).length - entries.length;
    const omissions = lost
      ? withOmission(meta.omissions, "records", "not yet stored when a page was left", lost)
      : meta.omissions;
    const note = { ...handover, header: { ...meta, omissions }, entries };
    if (store(note)) return true;
    if (entries.length) return false;
    const why = "this page's secrets may not be recognised on later ones, as session storage was full";
    const header = { ...meta, omissions: withOmission(omissions, "privacy", why) };
    return store({ ...note, header, fingerprints: undefined });
  });
}

function store(handover: Handover): boolean {
  return (
    orUndefined(() => {
      sessionStorage.setItem(HANDOVER_KEY, JSON.stringify({ ...handover, frame: frameNumber() }));
      return true;
    }) ?? false
  );
}

function matters([kind, , value]: Entry): boolean {
  return kind !== "event" || !value || isProblem(value) || isAction(value);
}

/** A page shares its session storage with its frames, and none may take another's recording. */
function frameNumber(): number | null {
  if (window === window.top) return null;
  return Array.from({ length: parent.length }, (_, index) => parent[index]).indexOf(window);
}

export function takeHandover(): Handover | undefined {
  return orUndefined(() => {
    const handover = JSON.parse(sessionStorage.getItem(HANDOVER_KEY)!) as Handover & { frame: number | null };
    if (handover.frame !== frameNumber()) return undefined;
    sessionStorage.removeItem(HANDOVER_KEY);
    return handover.header.version === 1 ? handover : undefined;
  });
}

export function isFresh({ leftAt }: Handover): boolean {
  return Date.now() - leftAt < HANDOVER_VALID_MS;
}

export function sourcesToReopen(meta: SessionMeta): Source[] {
  return SOURCES.filter((source) => {
    const medium = mediumOf(meta, source);
    const wasRecorded = meta.segments.some((segment) => segment.medium === medium);
    return wasRecorded && meta.review !== "final" && !isMediumErased(meta, medium);
  });
}

/** Whether another tab has since saved the session, discarded it, or carried it on from a copy of this note. */
export async function isSuperseded({ id, page, stored }: SessionMeta): Promise<boolean> {
  try {
    const latest = await readMeta(id);
    return latest ? latest.state !== "open" || latest.page > page : stored;
  } catch {
    return false;
  }
}

/** Whether this document was loaded before the last one left, and so comes from the back/forward cache. */
export function isRestored(leftAt: number): boolean {
  const [entry] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return Boolean(entry?.domInteractive) && performance.timeOrigin + entry!.domInteractive < leftAt;
}

/** A load that was filmed takes up time in the video, and so in `t`. */
export function withFilmedLoad(handover: Handover): Handover {
  const { header, companion, leftAt } = handover;
  const filmedMs = Date.now() - leftAt;
  if (companion !== "filming" || filmedMs <= 0 || filmedMs >= COMPANION_WAIT_MS) return handover;
  return { ...handover, filmedMs, header: { ...header, t: header.t + filmedMs / 1000 } };
}
