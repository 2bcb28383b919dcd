import { isAction, truncate, type Session } from "@showtell/format";
import { oneLine, stepCues, timestamp } from "../report/captions";

/** In pixels: the picture, and the band under it that holds the captions. */
export interface Layout {
  width: number;
  height: number;
  band: number;
}

const MARK_SECONDS = 0.6;
const RING = "m 0 16 b 0 7 7 0 16 0 b 25 0 32 7 32 16 b 32 25 25 32 16 32 b 7 32 0 25 0 16";

/** Step captions and click marks, as ASS subtitles for ffmpeg to draw. */
export function toOverlay(session: Session, { width, height, band }: Layout): string {
  const line = (start: number, end: number, style: string, text: string): string =>
    `Dialogue: ${timestamp(start).slice(1, -1)},${timestamp(end).slice(1, -1)},${style},${text}`;
  const captions = stepCues(session).map(({ start, end, text }) =>
    line(start, end, "Caption", `{\\pos(${width / 2},${height + band / 2})}${escape(text)}`),
  );

  const marks = toMarks(session, { width, height }).map(({ start, end, x, y }) =>
    line(start, end, "Mark", `{\\pos(${x},${y})\\p1}${RING}`),
  );

  return [
    "[Script Info]",
    "ScriptType: v4.00+",
    `PlayResX: ${width}`,
    `PlayResY: ${height + band}`,
    "[V4+ Styles]",
    "Format: Name, Fontname, Fontsize, PrimaryColour, OutlineColour, BorderStyle, Outline, Alignment, MarginL, MarginR, ScaleX, ScaleY",
    `Style: Caption,sans-serif,${Math.round(band * 0.42)},&H00FFFFFF,&H00000000,1,0,5,12,12,100,100`,
    "Style: Mark,sans-serif,20,&H902020FF,&H002020FF,1,3,5,0,0,100,100",
    "[Events]",
    "Format: Start, End, Style, Text",
    ...captions,
    ...marks,
    "",
  ].join("\n");
}

/** Where each click is in the picture, and for how long it is marked. */
export function toMarks(
  session: Session,
  { width, height }: Pick<Layout, "width" | "height">,
): { start: number; end: number; x: number; y: number }[] {
  let viewport: { width: number; height: number } = session.info.viewport;
  return session.events.flatMap((event) => {
    if (event.type === "resize") viewport = event;
    if (event.type !== "click" && event.type !== "check") return [];
    const { box } = event.element;
    const point = (event.type === "click" && event.position) || {
      x: box.x + box.width / 2,
      y: box.y + box.height / 2,
    };
    // The picture is fitted to the frame, and centred in it.
    const scale = Math.min(width / viewport.width, height / viewport.height);
    const x = Math.round(width / 2 + (point.x - viewport.width / 2) * scale);
    const y = Math.round(height / 2 + (point.y - viewport.height / 2) * scale);
    if (!Number.isFinite(x + y)) return [];
    return { start: Math.max(0, event.t - 0.2), end: event.t + MARK_SECONDS, x, y };
  });
}

/** Braces open commands. A backslash has no escape, but a word joiner parts it from the letter after it. */
function escape(text: string): string {
  return truncate(oneLine(text), 160).replaceAll("\\", "\\\u2060").replace(/[{}]/g, "\\$&");
}

/** The screenshots that stand in for a video, each with the time from which it is shown. */
export function toSlides({ events, remarks }: Session): { t: number; file: string }[] {
  const actions = events.filter(isAction);
  return [
    ...actions.flatMap(({ t, screenshots }, index) => {
      const lead = Math.min(MARK_SECONDS, (t - (actions[index - 1]?.t ?? 0)) / 3);
      const lag = Math.min(MARK_SECONDS, ((actions[index + 1]?.t ?? Infinity) - t) / 3);
      return [
        { t: t - lead, file: screenshots?.before },
        { t: t + lag, file: screenshots?.after },
      ];
    }),
    ...remarks.map(({ t, screenshots }) => ({ t, file: screenshots?.page })),
  ]
    .flatMap(({ t, file }) => (file ? { t, file } : []))
    .sort((a, b) => a.t - b.t);
}
