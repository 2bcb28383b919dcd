import type { Session } from "@showtell/format";
import { oneLine, remarkCues, stepCues, timestamp } from "../report/captions";

/** WebVTT captions for the session's media: its steps and remarks, as two voices. */
export function toVtt(session: Session): string {
  const cues = [
    ...stepCues(session).map((cue) => ({ ...cue, voice: "Step" })),
    ...remarkCues(session).map((cue) => ({ ...cue, voice: "Remark" })),
  ]
    .sort((a, b) => a.start - b.start)
    .map(
      ({ start, end, voice, text }) =>
        `${timestamp(start)} --> ${timestamp(end)}\n<v ${voice}>${escape(text)}\n`,
    );
  return ["WEBVTT\n", ...cues].join("\n");
}

function escape(text: string): string {
  return oneLine(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}
