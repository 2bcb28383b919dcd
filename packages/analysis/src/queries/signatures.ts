import type { SessionEvent, Source } from "@showtell/format";
import { clickCount, severityOf, type Problem } from "../timeline/problems";
import { routeOf } from "./routes";
import { plainLine } from "./texts";

/** A problem, described so that it can be recognised in another session. */
export interface ProblemSignature {
  /** Equal for the same problem, whatever its ids and times, and after lines have moved. */
  key: string;
  /** A line of plain text. */
  problem: string;
  source: string | null;
  count: number;
}

const MAX_LENGTH = 160;

/** Worst first: one for each distinct error, bad request and futile click. */
export function problemSignatures(problems: Problem[], duration: number): ProblemSignature[] {
  const signatures = new Map<string, ProblemSignature>();

  function add(text: string, source: Source | undefined, count: number): void {
    const problem = plainLine(text, MAX_LENGTH);
    // Numbers and ids vary between sessions and are blanked, except the HTTP status, which tells problems apart.
    const key = `${problem.replace(/(?<!gave \d*)(?:[\da-f-]{8,}|\d+)/gi, "0")} ${source?.file ?? ""}`;
    const place = source ? [source.file, source.line ?? []].flat().join(":") : null;
    const known = signatures.get(key) ?? { key, problem, source: place, count: 0 };
    signatures.set(key, { ...known, count: known.count + count });
  }

  for (const { kind, episode, repeats } of problems) {
    const episodes = [episode, ...repeats];
    const action = episode.step?.action;
    if (kind !== "failure" && action?.type === "click") {
      const { name, text, selector, source } = action.element;
      add(
        `${kind === "dead_click" ? "Dead" : "Repeated"} click on ${name ?? text ?? selector}`,
        source,
        clickCount(episodes),
      );
      continue;
    }
    const failures = episodes
      .flatMap(({ effects }) => effects.filter((event) => severityOf(event, duration) > 0))
      .sort((a, b) => severityOf(b, duration) - severityOf(a, duration));
    for (const event of failures) add(describe(event), "source" in event ? event.source : undefined, 1);
  }
  return [...signatures.values()];
}

function describe(event: SessionEvent): string {
  switch (event.type) {
    case "console_error":
      return event.message.trimStart().split("\n", 1)[0]!;
    case "network_request": {
      const request = [event.method, routeOf(event.url), ...(event.graphql?.operations ?? [])].join(" ");
      if (event.status >= 400) return `${request} gave ${event.status}`;
      if (event.graphql?.error_count) return `${request} gave GraphQL errors`;
      if (event.server?.errors?.length) return `${request} threw on the server`;
      return `${request} ${event.failure ? "failed with no response" : "was slow"}`;
    }
    case "csp_violation":
      return `The CSP's ${event.directive} ${event.enforced ? "blocked" : "reported"} ${event.blocked}`;
    default:
      return "The page froze";
  }
}
