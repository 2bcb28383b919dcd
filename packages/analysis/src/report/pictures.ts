import { isAction, type ActionEvent, type Session } from "@showtell/format";
import { toEpisodes } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";
import { MAX_PROBLEMS } from "./findings";
import { chooseRuns, MAX_STEPS } from "./steps";

/** A long session keeps the pictures of only those steps that its report lists. */
export function withListedPictures(session: Session): Session {
  const { info, remarks } = session;
  if (session.events.filter(isAction).length <= MAX_STEPS) return session;
  const episodes = toEpisodes(session.events);
  const problems = findProblems(episodes, info).slice(0, MAX_PROBLEMS);
  const { runs, kept } = chooseRuns(
    episodes,
    problems,
    remarks.map(({ t }) => t),
    MAX_STEPS,
  );
  const troubled = new Set(problems.map(({ episode }) => episode.step?.action));
  const listed = new Set(kept.map((index) => runs[index]!.at(-1)!.step?.action));
  const dropped = new Set<string>();

  function withFewer(action: ActionEvent): ActionEvent {
    if (!action.screenshots || troubled.has(action)) return action;
    // The view before a step is mostly the view after the one before it.
    const { before, ...others } = action.screenshots;
    for (const path of listed.has(action) ? [before] : Object.values(action.screenshots))
      if (path) dropped.add(path);
    return { ...action, screenshots: listed.has(action) ? others : undefined };
  }

  const events = session.events.map((event) => (isAction(event) ? withFewer(event) : event));
  if (!dropped.size) return session;
  const omission = {
    what: "screenshots",
    why: "kept only for the steps that the report lists",
    count: dropped.size,
  };
  const files_present = info.files_present.filter((path) => !dropped.has(path));
  return {
    events,
    remarks,
    info: { ...info, files_present, not_captured: [...info.not_captured, omission] },
  };
}
