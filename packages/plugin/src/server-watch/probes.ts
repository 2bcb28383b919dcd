import type { Enter, Probe } from "../config/probe";
import type { Tracer } from "./tracer";
import { isPassedOn, positions, type AppFunction, type Position } from "./work";

const MAX_ERRORS = 20;

/** Follows the app's functions through each request that is being watched. */
export function createEnter(currentTracer: () => Tracer | undefined): Enter {
  return (file, line, name, role) => {
    const outer = positions.getStore();
    if (!outer) return undefined;
    const [key, called, tracer] = [`${file}:${line}`, { file, line, name, role }, currentTracer()];
    tracer?.count(key, called);
    if (--outer.work.budget < 0 && !role && !tracer) return undefined;
    // A handler may be called under one of the app's hooks, and its work is its own.
    const caller = role || !outer.line ? undefined : outer;
    const { calls } = outer.work;
    const reached = caller?.reached ?? calls.get(key) ?? new Map<string, AppFunction>();
    if (!caller) calls.set(key, reached);
    if (!reached.has(key)) reached.set(key, called);
    return probeOf(called, outer, { work: outer.work, caller, reached }, tracer);
  };
}

function probeOf({ file, line: first }: AppFunction, outer: Position, own: Position, tracer?: Tracer): Probe {
  const { work } = own;
  let line = first;
  return {
    at(next, returns) {
      line = next;
      if (--work.budget > 0) positions.enterWith({ ...own, line: { file, line }, returns });
      tracer?.pass(file, line);
    },
    threw(error) {
      if (!isFault(error) || (work.errors.size >= MAX_ERRORS && !work.errors.has(error))) return;
      const { lines = [] } = work.errors.get(error) ?? {};
      work.errors.set(error, { lines: [...lines, { file, line }], hasEscaped: isPassedOn(own.caller) });
    },
    caught(error) {
      if (isFault(error) && (work.errors.has(error) || work.errors.size < MAX_ERRORS))
        work.errors.set(error, { lines: work.errors.get(error)?.lines ?? [] });
    },
    leaves: () => positions.enterWith(outer),
  };
}

/** Frameworks redirect, and say "not found", by throwing. Next's are errors with a digest, and the others' no errors. */
function isFault(thrown: unknown): thrown is Error {
  if (!(thrown instanceof Error)) return false;
  const { digest } = thrown as { digest?: unknown };
  return !(typeof digest === "string" && /^[A-Z_]{8,}(?:;|$)/.test(digest));
}
