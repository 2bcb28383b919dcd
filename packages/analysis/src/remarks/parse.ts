import type { Intent } from "@showtell/format";
import { toClauses, type Clause } from "./clauses";
import { toPhrases } from "./context";
import { reading, type Phrase, type Reading, type Rule } from "./phrase";
import { readAbsence, readAdd, readAdjustment, readChange, readKeep, readRemove } from "./rules/commands";
import { readFailure } from "./rules/failures";
import { readOpinion } from "./rules/opinions";
import { readQuality } from "./rules/qualities";
import { readQuestion } from "./rules/questions";
import { chooseSenses } from "./senses";
import { settle } from "./settle";
import { statedValue } from "./stated-value";
import { joinDegrees, toTerms } from "./terms";
import { isForeign, toWords } from "./words";

/** The first rule that applies reads the phrase. */
const RULES: Rule[] = [
  readFailure,
  readQuestion,
  readKeep,
  readRemove,
  readAbsence,
  readAdd,
  readAdjustment,
  readQuality,
  readChange,
  readOpinion,
];

/** One intent for each thing that a remark asks, or a single `note`. It reads English, by rules alone. */
export function parseRemark(text: string): Intent[] {
  const words = toWords(text);
  const clauses: Clause[] = isForeign(words) ? [] : toClauses(joinDegrees(chooseSenses(toTerms(words))));
  const intents = settle(toPhrases(clauses).map((phrase, index) => [clauses[index]!, read(phrase)]));
  return withStatedValue(intents.length ? intents : [reading("note")], statedValue(text));
}

/** Gives the stated value to the last intent that names no style, unless an intent already has a value. */
function withStatedValue(intents: Intent[], value: string | undefined): Intent[] {
  const open = intents.findLast(
    ({ action, attribute, direction }) => /^(?:change|fix|note)$/.test(action) && !attribute && !direction,
  );
  if (!value || !open || intents.some((intent) => intent.value)) return intents;
  const action = open.action === "note" ? "change" : open.action;
  return intents.map((intent) => (intent === open ? { ...open, action, value, sentiment: "issue" } : intent));
}

function read(phrase: Phrase): Reading | undefined {
  for (const rule of RULES) {
    const found = rule(phrase);
    if (found) return found.action === "note" ? undefined : found;
  }
  return undefined;
}
