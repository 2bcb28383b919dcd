import { isAction, type ElementInfo, type Session } from "@showtell/format";
import { nth } from "./events";

/** A step or a remark, by its number in the report. */
interface Moment {
  step?: number;
  remark?: number;
}

type View = "element" | "before" | "after";

interface Found {
  t: number;
  elements: ElementInfo[];
  pictures: Partial<Record<View, string>>;
}

export function findMoment({ events, remarks }: Session, { step, remark }: Moment): Found {
  if ((step === undefined) === (remark === undefined)) throw new Error("Give either a step or a remark.");
  if (remark !== undefined) {
    const { t, elements, screenshots } = nth(remarks, remark, "remark");
    return { t, elements, pictures: { element: screenshots?.element, after: screenshots?.page } };
  }
  const action = nth(events.filter(isAction), step!, "step");
  const elements = ["element" in action && action.element, "target" in action && action.target].filter(
    (one) => typeof one === "object",
  );
  return { t: action.t, elements, pictures: action.screenshots ?? {} };
}

/** The picture of the whole page that was taken nearest to a time. */
export function pictureNear(
  { events, remarks }: Session,
  t: number,
): { path: string; t: number } | undefined {
  const pictures = [
    ...events.filter(isAction).map(({ t: at, screenshots }) => ({
      t: at,
      path:
        t < at ? (screenshots?.before ?? screenshots?.after) : (screenshots?.after ?? screenshots?.before),
    })),
    ...remarks.map(({ t: at, screenshots }) => ({ t: at, path: screenshots?.page })),
  ].filter((picture): picture is { t: number; path: string } => picture.path !== undefined);
  return pictures.sort((a, b) => Math.abs(a.t - t) - Math.abs(b.t - t))[0];
}
