import { lineChanges, newLines } from "@showtell/analysis/values";
import type { PageChange } from "@showtell/format";
import { REDACTED, type Redactor } from "@showtell/redact";
import { isVisible } from "../platform/dom";

/** Its lines stay in memory, and only what differs between two is redacted and stored. */
export interface Page {
  address: string;
  lines: string[];
}

const MAX_LINE = 300;
/** Of each kind. */
const MAX_PAGE_CHANGES = 20;

/** Lines that changed come first, since a new page has more that came and went than can be kept. */
export function toPageChanges(before: Page, after: Page, redactor: Redactor): PageChange[] {
  // On another page, no line is an earlier one that has changed.
  const isSamePage = before.address === after.address;
  const changes = isSamePage ? lineChanges(before.lines, after.lines) : newLines(before.lines, after.lines);
  const some = (isKind: (change: PageChange) => unknown): PageChange[] =>
    changes.filter(isKind).slice(0, MAX_PAGE_CHANGES);
  const redact = (line?: string): string | undefined =>
    line &&
    (redactor.secrets.isShort(line) || redactor.secrets.isPartOfCode(line)
      ? REDACTED
      : redactor.excerpt(line, MAX_LINE));
  return [
    ...some((change) => change.before && change.after),
    ...some((change) => !change.before),
    ...some((change) => !change.after),
  ].map((change) => ({ ...change, before: redact(change.before), after: redact(change.after) }));
}

/** True if the dialog that held a step's element is still open, and otherwise nothing. */
export function hasStayed(dialog?: Element | null): true | undefined {
  return (dialog?.isConnected && isVisible(dialog)) || undefined;
}
