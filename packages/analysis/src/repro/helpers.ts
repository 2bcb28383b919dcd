import { FREEZE_MS, SLOW_REQUEST_MS } from "../problems";
// The declarations of ./spec-helpers as text, by name. After a change there, run `npm run test:unit -- -u`.
import SOURCES from "./spec-helpers.json";

/** The source of the helpers that this code calls. It goes at the foot of a test, which so needs nothing but Playwright. */
export function helpersFor(code: string): string {
  const helpers = Object.entries(SOURCES);
  // Recorded text that looks like a call adds a helper too many, and does no harm.
  const usedIn = (text: string): string[] =>
    helpers
      .filter(([name]) => text.includes(`${name}(`) || text.includes(`: ${name}`))
      .map(([, source]) => source);
  const used = new Set(usedIn(code));
  for (const source of used) for (const other of usedIn(source)) used.add(other);
  const limits = `const [FREEZE_MS, SLOW_REQUEST_MS] = [${FREEZE_MS}, ${SLOW_REQUEST_MS}];`;
  return `\n${[limits, ...used].join("\n\n")}`;
}
