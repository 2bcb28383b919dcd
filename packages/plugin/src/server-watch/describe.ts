import { callersIn, type Line, type ServerWork, type Source } from "@showtell/library";
import type { AppFunction, Work } from "./work";

const MAX_CALLS = 16;
const MAX_REACHED = 12;

const sourceOf = ({ file, line }: Line): Source => ({ file, line, column: null, confidence: "exact" });
const named = (called: AppFunction): { name: string; source: Source } => ({
  name: called.name,
  source: sourceOf(called),
});

function siteOf(lines: Line[]): { source?: Source; callers?: Source[] } {
  const sources = lines.map(sourceOf);
  return { source: sources[0], callers: callersIn(sources) };
}

/** Undefined if none of the app's code ran. Its texts are not yet redacted. */
export function describeWork({ calls, errors, requests }: Work): ServerWork | undefined {
  const all = [...calls.values()].map((reached) => [...reached.values()] as [AppFunction, ...AppFunction[]]);
  // Handlers are kept before what merely draws the page.
  const kept = all.toSorted(([a], [b]) => Number(!a.role) - Number(!b.role)).slice(0, MAX_CALLS);
  if (!kept.length) return undefined;
  const thrown = [...errors].map(([{ name, message }, seen]) => ({
    ...seen,
    message: `${name}: ${message}`,
  }));
  return {
    calls: all
      .filter((call) => kept.includes(call))
      .map(([called, ...reached]) => ({
        ...named(called),
        role: called.role,
        reached: reached
          .filter(({ name }) => name)
          .slice(0, MAX_REACHED)
          .map(named),
      })),
    requests: requests.map(({ lines, ...request }) => ({ ...request, ...siteOf(lines) })),
    errors: thrown
      .filter(({ hasEscaped }) => hasEscaped)
      .map(({ message, lines }) => ({ message, ...siteOf(lines) })),
    caught: thrown.filter(({ hasEscaped }) => !hasEscaped).map(({ message }) => message),
  };
}
