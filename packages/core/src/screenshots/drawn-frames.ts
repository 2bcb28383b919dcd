import type { PageContext } from "../context/context";
import type { Pin } from "../remarks/remarks";
import type { Frame, FrameSource } from "./frame";
import { loadPainter } from "./lazy";

/** Frames drawn from the DOM, for when this tab is not being shared. The last one serves while nothing changes. */
export function createDrawnFrames(
  context: Pick<PageContext, "changes" | "privacy" | "redactor">,
  pins: () => Pin[],
): FrameSource {
  const { changes } = context;
  // Both only ever go up, so their sum changes when either does.
  const currentRevision = (): number => changes.revision() + pins().length;
  let latest: { frame: Frame; revision: number } | undefined;
  let drawing: Promise<unknown> = Promise.resolve();
  let next: Promise<Frame | undefined> | undefined;
  let stopped = false;

  async function draw(): Promise<Frame | undefined> {
    next = undefined;
    const { drawViewport } = await loadPainter();
    const revision = currentRevision();
    const frame = stopped ? undefined : await drawViewport(context, pins(), () => stopped);
    latest = frame && { frame, revision };
    return frame;
  }

  return {
    instant: () => (latest?.revision === currentRevision() ? latest.frame : undefined),
    fresh() {
      // All who ask while one drawing is under way would get the same next one.
      if (!next) drawing = (next = drawing.then(draw)).catch(() => {});
      return next;
    },
    stop: () => void (stopped = true),
  };
}
