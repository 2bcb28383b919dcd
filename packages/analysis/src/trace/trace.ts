import type { Session } from "@showtell/format";
import type { Ranked } from "../leads/find-leads";
import { describeLead } from "../report/function-leads";
import {
  code,
  EVIDENCE_NOTICE,
  estimateTokens,
  name,
  numbered,
  place,
  plural,
  sections,
} from "../text/markdown";
import { toEpisodes } from "../timeline/episodes";
import { sketch } from "../values/sketch";

/** One of the app's own functions. */
export interface Ran {
  file: string;
  line: number;
  /** Empty when it has none. */
  function: string;
  count: number;
  /** No earlier step ran it. */
  new: boolean;
  /** It ran in the dev server's process, and not in the page. */
  server?: boolean;
}

export interface Watched {
  /** Such as `src/cart.ts:12`. */
  at: string;
  count: number;
  /** The local values just before the line ran, for its first few runs. */
  runs: Record<string, unknown>[];
  /** The paths that were asked for, such as `element.frameId`. A run has each one that it could see under its path. */
  shown?: string[];
  server?: boolean;
}

export interface TracedStep {
  /** As in the report. 0 for the opening of a page. */
  step: number;
  title: string;
  functions: Ran[];
  watched: Watched[];
}

export interface Trace {
  url: string;
  answers: "live" | "recorded";
  /** The likeliest functions for each remark and problem. Empty when only one step was traced. */
  leads: { about: string; functions: { at: string; why: string }[] }[];
  steps: TracedStep[];
  failure?: { step: string; why: string };
  notes: string[];
}

/** How many files are named for a step, and how many functions for a file. Tried in turn until it fits. */
const ALLOWANCES = [
  { files: 200, functions: 30, again: true },
  { files: 40, functions: 6, again: true },
  { files: 12, functions: 3, again: true },
  { files: 12, functions: 3, again: false },
  { files: 6, functions: 2, again: false },
  { files: 3, functions: 2, again: false },
  { files: 1, functions: 2, again: false },
];
const MAX_LOCALS = 500;
/** By our estimate, which is on the high side. */
const [BRIEF_TOKENS, ALL_TOKENS] = [1700, 12_000];
const THE_REST = "To see every function, ask for all (--all), or for one step (--step).";

/** The leads and the watched lines, and then the steps' functions: `all` of them, or as many as keep it brief. */
export function describeTrace(trace: Trace, all = false, maxTokens = ALL_TOKENS): string {
  const write = (allowance: (typeof ALLOWANCES)[number], steps = trace.steps): string =>
    [
      `# What ran at ${code(trace.url)}, on ${trace.answers === "live" ? "the server's" : "the recorded"} answers`,
      EVIDENCE_NOTICE,
      ...trace.notes,
      ...(trace.failure
        ? [`${trace.failure.step} could not be replayed: ${code(trace.failure.why, 300)}`]
        : []),
      ...sections(
        trace.leads.map(({ about, functions }) => [
          `Likeliest behind ${about}`,
          numbered(functions.map(({ at, why }) => `${at}: ${why}`)),
        ]),
      ),
      ...steps.flatMap((step) => describeStep(step, allowance)),
      ...(allowance === ALLOWANCES[0] ? [] : ["", THE_REST]),
    ].join("\n");
  const watched = estimateTokens(trace.steps.flatMap((step) => step.watched.flatMap(describeWatched)).join());
  const room = all ? maxTokens : Math.min(maxTokens, BRIEF_TOKENS + watched);
  const fitting = ALLOWANCES.map((allowance) => write(allowance)).find(
    (text) => estimateTokens(text) <= room,
  );
  if (fitting) return fitting;
  const least = write(
    ALLOWANCES.at(-1)!,
    trace.steps.filter((step) => step.watched.length),
  );
  return estimateTokens(least) <= maxTokens
    ? least
    : `${least.slice(0, maxTokens).replace(/\n.*$/, "")}\n\n${THE_REST}`;
}

function describeStep(
  { title, functions, watched }: TracedStep,
  allowance: (typeof ALLOWANCES)[number],
): string[] {
  const list = (heading: string, some: Ran[]): string[] => {
    const files = [...new Set(some.map(({ file }) => file))];
    const lines = files.slice(0, allowance.files).map((file) => {
      const own = some.filter((ran) => ran.file === file);
      const more = own.length > allowance.functions ? `, and ${own.length - allowance.functions} more` : "";
      return `- ${name(file)}: ${own.slice(0, allowance.functions).map(describeRan).join(", ")}${more}`;
    });
    const more =
      files.length > lines.length ? [`- and ${plural(files.length - lines.length, "more file")}`] : [];
    return files.length ? [heading, ...lines, ...more] : [];
  };
  const which = (kind: Pick<Ran, "new" | "server">): Ran[] =>
    functions.filter(
      (ran) => ran.new === kind.new && ran.server === kind.server && (ran.new || allowance.again),
    );
  return [
    "",
    `## ${code(title, 160)}`,
    ...watched.flatMap(describeWatched),
    ...list("New in this step:", which({ new: true })),
    ...list("On the server, new in this step:", which({ new: true, server: true })),
    ...list("Again:", which({ new: false })),
    ...list("On the server, again:", which({ new: false, server: true })),
    ...(functions.length ? [] : ["None of the app's functions ran."]),
  ];
}

function describeRan({ function: called, line, count }: Ran): string {
  return `${called && name(called)}:${line}${count > 1 ? ` ×${count}` : ""}`;
}

function describeWatched({ at, count, runs, server, shown = [] }: Watched): string[] {
  const some = runs.length < count ? `; the first ${runs.length} with` : ", with";
  return [
    `${name(at)} ran ${plural(count, "time")}${server ? " on the server" : ""}${some}:`,
    ...runs.map((locals) => `- ${shown.length ? describeShown(locals, shown) : quote(locals)}`),
  ];
}

function describeShown(locals: Record<string, unknown>, paths: string[]): string {
  return paths
    .map(
      (path) =>
        `${code(path)} ${Object.hasOwn(locals, path) ? `is ${quote(locals[path])}` : "is not in scope"}`,
    )
    .join("; ");
}

function quote(value: unknown): string {
  return code(sketch(value, MAX_LOCALS), MAX_LOCALS + 1);
}

/** A replay's leads, in the report's words. */
export function wordLeads({ events, remarks }: Session, ranked: Ranked[]): Trace["leads"] {
  const episodes = toEpisodes(events);
  const aboutOf = (id: number): string => {
    const step = episodes.find((episode) => episode.step?.action.id === id)?.step;
    return step
      ? `the problem in step ${step.number}`
      : `remark ${remarks.findIndex((one) => one.id === id) + 1}`;
  };
  return ranked.map(({ remark_id, functions }) => ({
    about: aboutOf(remark_id),
    functions: functions.map((lead) => ({ at: place(lead.source), why: describeLead(lead, episodes) })),
  }));
}
