import type { Session } from "@showtell/format";
import { wordingOf } from "../report/describe";
import { describeSetting } from "../report/environment";
import { describeProblem, MAX_PROBLEMS } from "../report/findings";
import { describeRemark, readRemarks } from "../report/remarks";
import { listSteps } from "../report/steps";
import { EVIDENCE_NOTICE, leftOut, numbered, sections, title } from "../text/markdown";
import { toEpisodes } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";

const MAX_STEPS = 50;

/** For a person who reads a ticket: what was said, how to get there, and what went wrong. */
export function toTicket({ info, events, remarks }: Session): string {
  const wording = wordingOf(info);
  const episodes = toEpisodes(events);
  const all = findProblems(episodes, info);
  const problems = all.slice(0, MAX_PROBLEMS);
  const times = remarks.map(({ t }) => t);
  return [
    `# ${title(info.title)}`,
    EVIDENCE_NOTICE,
    ...sections([
      ["Remarks", numbered(readRemarks(remarks, events).map((reading) => describeRemark(reading, wording)))],
      ["Steps to reproduce", listSteps(episodes, problems, times, MAX_STEPS, wording)],
      [
        "Problems",
        [
          ...numbered(problems.map((problem) => describeProblem(problem, wording))),
          ...leftOut(all.length - problems.length, "problem", "events.json"),
        ],
      ],
      ["Environment", describeSetting(info).map((line) => `- ${line}`)],
    ]),
    "",
  ].join("\n");
}
