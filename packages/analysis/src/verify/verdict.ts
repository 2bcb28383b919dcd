import type { Findings } from "./findings";
import { isUnmet } from "./remarks";

export type Verdict = "fixed" | "needs_look" | "not_fixed" | "incomplete";

export function verdictOf({ failure, problems, remarks, expectations, doubts }: Findings): Verdict {
  const has = (checks: { outcome: string }[], outcome: string): boolean =>
    checks.some((check) => check.outcome === outcome);
  if (failure) return "incomplete";
  if (
    problems.added.length ||
    has(problems.recorded, "remains") ||
    has(expectations, "unmet") ||
    remarks.some(({ outcome }) => isUnmet(outcome))
  )
    return "not_fixed";
  if (has(problems.recorded, "not_checked") || has(expectations, "not_checked")) return "incomplete";

  const isOpen = has(problems.recorded, "mocked") || has(remarks, "needs_look") || has(remarks, "not_found");
  const isProved =
    has(expectations, "met") ||
    (!doubts.length && (has(problems.recorded, "gone") || has(remarks, "as_asked")));
  return isProved && !isOpen ? "fixed" : "needs_look";
}
