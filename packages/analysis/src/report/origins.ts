import { isAction, type ActionEvent, type Session } from "@showtell/format";
import { clock } from "../text/markdown";
import { range } from "./steps";

/** Says which of the steps, and of their changes, the recording did not see by itself. */
export function describeOrigins({ info, events }: Session): string[] {
  const actions = events.filter(isAction);
  return [info.looked_back && describeLookBack(info.looked_back, actions), describeReplayed(actions)].flatMap(
    (sentence) => sentence || [],
  );
}

function describeLookBack(
  { until, from_page_load }: NonNullable<Session["info"]["looked_back"]>,
  actions: ActionEvent[],
): string {
  const count = actions.filter(({ t }) => t < until).length;
  const hasChanges = actions.slice(0, count).some(({ page_changes }) => page_changes);
  return [
    `Record was pressed at ${clock(until)}.`,
    `${count ? `${range(1, count)} came before that, and` : "What came before that"} ${count > 1 ? "are" : "is"} from Look back, with no ${hasChanges || !count ? "video or pictures" : "video, pictures or changes"}.`,
    from_page_load
      ? "It begins at the page load."
      : "It does not reach the page load, so a replay may lack what the page held in memory.",
  ].join(" ");
}

function describeReplayed(actions: ActionEvent[]): string | undefined {
  const replayed = new Set(actions.flatMap((action) => action.replayed ?? []));
  const isWholly = actions.every(
    (action) => !action.page_changes || action.replayed?.includes("page_changes"),
  );
  const page =
    replayed.has("page_changes") && (isWholly ? "the changes of the page" : "some changes of the page");
  const subject = [replayed.has("state_changes") && "the changes of state", page]
    .filter(Boolean)
    .join(" and ");
  return (
    subject &&
    `A sealed replay, which matched the recording, gave ${subject}. Ids and times in them may be its own.`
  );
}
