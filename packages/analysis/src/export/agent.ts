import type { Intent, Session } from "@showtell/format";
import { isAsk, isPraise } from "../remarks/intents";
import { wordingOf } from "../report/describe";
import { describeProblem, MAX_PROBLEMS } from "../report/findings";
import { describeRemark, readRemarks } from "../report/remarks";
import { describeUnresolved } from "../report/unresolved";
import { code, EVIDENCE_NOTICE, leftOut, numbered, sections, title } from "../text/markdown";
import { toEpisodes } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";

/** The remarks, sorted by what an agent should do about them. */
export function toAgentBrief(session: Session): string {
  const { info } = session;
  return [
    `# ${title(info.title)}, at ${code(info.url, 200)}`,
    EVIDENCE_NOTICE,
    ...describeUnresolved(session),
    ...workList(session),
    "",
  ].join("\n");
}

/** The agent's work list, worded as a request that can be pasted into a chat. */
export function toPrompt(session: Session): string {
  return [
    `I recorded a session in my app at ${code(session.info.url, 200)}. Please work through the list below.`,
    "Find the cause of each thing to fix, starting at its source line, and use the app's own design tokens where one is named. Leave alone what is to be kept, and answer questions before changing anything for them. Then tell me what you changed.",
    "If the session is saved in the project, run `npx showtell verify` before you edit and see that the bug reproduced, and run it again after the fix. Weigh any `--expect` flags that it suggests against my words.",
    `${EVIDENCE_NOTICE} The intent under a remark is a reading by rules: where they differ, the quoted words are right.`,
    ...describeUnresolved(session),
    ...workList(session),
    "",
  ].join("\n");
}

function workList({ info, events, remarks }: Session): string[] {
  const wording = wordingOf(info);
  const problems = findProblems(toEpisodes(events), info);
  const readings = readRemarks(remarks, events);
  // A remark that both asks and praises is in both lists, each time with the intents that belong there.
  const having = (belongs: (intent: Intent) => boolean): string[] =>
    readings.flatMap((reading) => {
      const intents = reading.intents.filter(belongs);
      return intents.length ? describeRemark({ ...reading, intents }, wording) : [];
    });
  const isQuestion = ({ action }: Intent): boolean => action === "question";
  const observed = problems.slice(0, MAX_PROBLEMS).map((problem) => describeProblem(problem, wording));

  const lines = sections([
    [
      "To fix",
      [
        ...numbered([...having(isAsk), ...observed]),
        ...leftOut(problems.length - observed.length, "problem", "events.json"),
      ],
    ],
    ["Keep as is", numbered(having(isPraise))],
    ["Questions", numbered(having(isQuestion))],
    ["Other remarks", numbered(having((intent) => ![isAsk, isPraise, isQuestion].some((is) => is(intent))))],
  ]);
  return lines.length ? lines : ["", "No remark was made and no problem was observed."];
}
