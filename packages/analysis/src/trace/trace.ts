import { code, EVIDENCE_NOTICE, estimateTokens, name, plural } from "../text/markdown";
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
  steps: TracedStep[];
  failure?: { step: string; why: string };
  notes: string[];
}

/** How many files are named for a step, and how many functions for a file. Tried in turn until it fits. */
const ALLOWANCES = [
  { files: 200, functions: 30 },
  { files: 40, functions: 6 },
  { files: 12, functions: 3 },
  { files: 3, functions: 2 },
];
const MAX_LOCALS = 500;

export function describeTrace(trace: Trace, maxTokens = 12_000): string {
  const texts = ALLOWANCES.map((allowance) =>
    [
      `# What ran at ${code(trace.url)}, on ${trace.answers === "live" ? "the server's" : "the recorded"} answers`,
      EVIDENCE_NOTICE,
      ...trace.notes,
      ...(trace.failure
        ? [`${trace.failure.step} could not be replayed: ${code(trace.failure.why, 300)}`]
        : []),
      ...trace.steps.flatMap((step) => describeStep(step, allowance)),
    ].join("\n"),
  );
  const fitting = texts.find((text) => estimateTokens(text) <= maxTokens);
  return (
    fitting ??
    `${texts.at(-1)!.slice(0, maxTokens).replace(/\n.*$/, "")}\n\nThe rest is left out. To see it, trace one step at a time.`
  );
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
    functions.filter((ran) => ran.new === kind.new && ran.server === kind.server);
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

function describeWatched({ at, count, runs, server }: Watched): string[] {
  const some = runs.length < count ? `; the first ${runs.length} with` : ", with";
  return [
    `${name(at)} ran ${plural(count, "time")}${server ? " on the server" : ""}${some}:`,
    ...runs.map((locals) => `- ${code(sketch(locals, MAX_LOCALS), MAX_LOCALS + 1)}`),
  ];
}
