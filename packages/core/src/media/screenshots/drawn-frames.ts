import type { CaptureContext } from "../../capture/context";
import type { Frame, FrameSource } from "./frame";

/** Frames drawn from the DOM, for when this tab is not being shared. The last one serves while nothing changes. */
export function createDrawnFrames(
  context: Pick<CaptureContext, "changes" | "privacy" | "redactor">,
): FrameSource {
  const { changes } = context;
  let latest: { frame: Frame; revision: number } | undefined;
  let drawing: Promise<unknown> = Promise.resolve();
  let stopped = false;

  async function draw(): Promise<Frame | undefined> {
    const { drawViewport } = await import("./draw/viewport");
    const revision = changes.revision();
    const frame = stopped ? undefined : await drawViewport(context, () => stopped);
    latest = frame && { frame, revision };
    return frame;
  }

  return {
    instant: () => (latest?.revision === changes.revision() ? latest.frame : undefined),
    fresh() {
      const frame = drawing.then(draw);
      drawing = frame.catch(() => {});
      return frame;
    },
    stop: () => void (stopped = true),
  };
}
