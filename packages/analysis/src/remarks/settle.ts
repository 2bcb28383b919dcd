import type { Intent } from "@showtell/format";
import type { Clause } from "./clauses";
import type { Reading } from "./phrase";
import { is } from "./vocabulary/term";

/** Applies self-corrections, and joins the clauses that make one point. */
export function settle(read: [Clause, Reading | undefined][]): Intent[] {
  const settled: Reading[] = [];
  for (const [index, [{ link, terms }, current]] of read.entries()) {
    // Words that asked for nothing leave nothing to take back.
    if (link === "retract" && (read[index - 1]?.[1] || !current)) settled.pop();
    // "Great, so it failed again" praises nothing.
    const isSarcasm =
      terms.every((term) => is(term, "praise", "very", "greatly") || /^(?:that|is)$/.test(term.text)) &&
      [read[index - 1], read[index + 1]].some((neighbour) => neighbour?.[1]?.action === "fix");
    // "Smaller, not bigger" and "but not too much" only qualify another clause.
    const qualifies =
      read.length > 1 &&
      is(terms[0], "not") &&
      terms[0]?.text === "not" &&
      (current?.action === "keep" ||
        is(terms[1], "value") ||
        (is(terms[1], "determiner") && settled.at(-1)?.action !== "keep"));
    if (!current || qualifies || isSarcasm) continue;
    const last = settled.at(-1);
    if (last && link === "amend" && (overlap(last, current) || isBareQuality(terms))) settled.pop();
    const joined = settled.at(-1) && join(settled.at(-1)!, current);
    if (joined) settled.pop();
    settled.push(joined ?? current);
  }
  return settled.map(({ action, attribute, direction, magnitude, value, sentiment }) => ({
    action,
    attribute,
    direction,
    magnitude,
    value,
    sentiment,
  }));
}

/** Whether the clause is only a quality, as in "taller, I mean wider", and so replaces the one before. */
function isBareQuality(terms: Clause["terms"]): boolean {
  return terms.every((term) => is(term, "quality", "slightly", "greatly", "very") && term.degree !== "too");
}

function overlap(a: Reading, b: Reading): boolean {
  if (!a.attribute || !b.attribute) return true;
  return a.attribute.startsWith(b.attribute) || b.attribute.startsWith(a.attribute);
}

/** The one intent that two neighbours amount to, if they do. */
function join(a: Reading, b: Reading): Reading | undefined {
  // In "it is big, I love it", the praise overrules the description.
  if (a.tentative && b.action === "keep" && overlap(a, b)) return { ...b, attribute: a.attribute };
  if (b.tentative && a.action === "keep" && !a.attribute) return { ...a, attribute: b.attribute };
  // "It is ugly, remove it": a vague complaint gives way to the ask beside it.
  if (isVague(a) && b.sentiment === "issue") return b;
  if (isVague(b) && a.sentiment === "issue") return a;
  if (!overlap(a, b)) return undefined;
  if (
    a.action === "change" &&
    (b.action === "add" || b.action === "remove") &&
    a.attribute &&
    b.attribute &&
    !a.value
  )
    return b;
  // "The border isn't bad, it's just too thick."
  if (a.action === "keep" && b.direction && a.attribute && b.attribute) return b;
  if (a.action !== b.action) return undefined;
  // "It is small, make it big": an ask outweighs a description.
  if (a.direction && b.direction && a.direction !== b.direction)
    return a.tentative && !b.tentative ? b : undefined;
  // "Bigger and bolder" are two asks, though the first names no property.
  if (a.direction && b.direction && !a.attribute !== !b.attribute && !a.tentative && b.attribute)
    return undefined;
  if (a.action !== "change" && a.action !== "fix" && a.action !== "keep" && a.attribute !== b.attribute)
    return undefined;
  return {
    ...a,
    attribute: b.attribute ?? a.attribute,
    direction: b.direction ?? a.direction,
    magnitude: a.magnitude ?? b.magnitude,
    value: b.value ?? a.value,
    tentative: a.tentative && b.tentative,
  };
}

function isVague({ action, attribute, direction, value }: Reading): boolean {
  return action === "change" && !attribute && !direction && !value;
}
