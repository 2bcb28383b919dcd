import type { Session } from "@showtell/format";
import { lacksEvents } from "../events/unreadable";
import {
  clock,
  estimateTokens,
  EVIDENCE_NOTICE,
  leftOut,
  numbered,
  plural,
  sections,
  title,
} from "../text/markdown";
import { toEpisodes, type Episode } from "../timeline/episodes";
import { findProblems, type Problem } from "../timeline/problems";
import { wordingOf } from "./describe";
import { describeEnvironment } from "./environment";
import { describeProblem, MAX_PROBLEMS } from "./findings";
import { startHere } from "./leads";
import { describeRemark, quoteRemark, readRemarks, type Reading } from "./remarks";
import { listSteps, MAX_STEPS } from "./steps";
import { describeUnresolved } from "./unresolved";
import { describeOrigins } from "./origins";

interface Allowance {
  problems: number;
  remarks: number;
  /** How many of the remarks are told with more than their words and their element. */
  detailed: number;
  /** The most characters of one remark. */
  words: number;
  steps: number;
  quote: number;
  details: number;
}

/** The parts that need a pass over all events, worked out once for all allowances. */
interface Analysis {
  episodes: Episode[];
  problems: Problem[];
  remarks: Reading[];
  unresolved: string[];
  environment: string[];
}

/** Under 8,000, with room for the lines that a tool puts before it. */
const MAX_TOKENS = 7700;
const MAX_LEADS = 8;
/** How long a quicker answer took explains nothing. */
const QUICK_MS = 200;

/** More remarks than this would not fit in the report, however short they were. */
const MAX_REMARKS = 500;

const FULL = {
  problems: MAX_PROBLEMS,
  remarks: MAX_REMARKS,
  detailed: MAX_REMARKS,
  words: Infinity,
  steps: MAX_STEPS,
  quote: 300,
  details: 6,
};
const BRIEF = { ...FULL, problems: 10, steps: 20, quote: 200, details: 3 };
const SHORT = { ...BRIEF, problems: 4, detailed: 3, words: 400, steps: 10, quote: 120 };

/** Tried in turn until the report fits. The person's remarks are the last thing to be cut. */
const ALLOWANCES: Allowance[] = [
  FULL,
  BRIEF,
  { ...BRIEF, problems: 8, detailed: 25 },
  { ...BRIEF, problems: 8, detailed: 10 },
  { ...SHORT, words: Infinity },
  ...[MAX_REMARKS, 300, 200, 150, 100, 75, 50, 35, 25, 10].map((remarks) => ({ ...SHORT, remarks })),
  { problems: 2, remarks: 3, detailed: 3, words: 160, steps: 4, quote: 80, details: 2 },
  { problems: 1, remarks: 1, detailed: 1, words: 80, steps: 0, quote: 40, details: 1 },
];

/** The text of `REPORT.md`: cause and effect, worst first, in at most 8,000 tokens. */
export function buildReport(session: Session): string {
  const episodes = toEpisodes(session.events);
  const problems = findProblems(episodes, session.info);
  const analysis = {
    episodes,
    problems,
    remarks: readRemarks(session.remarks.slice(0, MAX_REMARKS), session.events),
    unresolved: describeUnresolved(session),
    environment: describeEnvironment(session),
  };
  let report = "";
  for (const allowance of ALLOWANCES) {
    report = write(session, analysis, allowance);
    if (estimateTokens(report) <= MAX_TOKENS) break;
  }
  return report;
}

function write(session: Session, analysis: Analysis, allowance: Allowance): string {
  const { episodes, problems: allProblems, unresolved, environment } = analysis;
  const { info } = session;
  const wording = { ...wordingOf(info, allowance.quote, allowance.details), quickMs: QUICK_MS };
  const problems = allProblems.slice(0, allowance.problems);
  const remarks = analysis.remarks.slice(0, allowance.remarks);

  const remarkTimes = remarks.map(({ remark }) => remark.t);
  const body: [string, string[]][] = [
    [
      "Start here",
      numbered(startHere(problems, remarks, episodes, session.events, wording).slice(0, MAX_LEADS)),
    ],
    [
      "Problems",
      problems.length
        ? [
            ...numbered(problems.map((problem) => describeProblem(problem, wording))),
            ...leftOut(allProblems.length - problems.length, "problem", "events.json"),
          ]
        : [describeNoProblems(session)],
    ],
    [
      "Remarks",
      [
        ...numbered(
          remarks.map((reading, index) =>
            (index < allowance.detailed ? describeRemark : quoteRemark)(reading, wording, allowance.words),
          ),
        ),
        ...(remarks.length > allowance.detailed
          ? [`The details of the remarks after number ${allowance.detailed} are in remarks.json.`]
          : []),
        ...leftOut(session.remarks.length - remarks.length, "remark", "remarks.json"),
      ],
    ],
    [
      "Steps",
      [...describeOrigins(session), ...listSteps(episodes, problems, remarkTimes, allowance.steps, wording)],
    ],
    ["Environment, and what was not captured", environment],
  ];

  const summary = [
    clock(info.duration_seconds),
    countProblems(allProblems.length, session),
    plural(session.remarks.length, "remark"),
  ];
  return [
    `# ${title(info.title)}, ${summary.join(", ")}`,
    EVIDENCE_NOTICE,
    ...unresolved,
    ...sections(body),
    "",
  ].join("\n");
}

function countProblems(count: number, session: Session): string {
  if (lacksEvents(session)) return count ? `at least ${plural(count, "problem")}` : "events missing";
  return session.events.length ? plural(count, "problem") : "no events";
}

function describeNoProblems(session: Session): string {
  if (lacksEvents(session)) return "Unknown: events.json is not whole, as the last section says.";
  return session.events.length
    ? "No error, failed or slow request, or dead click was observed."
    : "Unknown: events.json holds no events.";
}
