// A vague note does not say what is right, so any change might answer it. These are the signs that one does not.
import type { Experiment } from "../../compare/experiment";
import { isMixOfTwoRecords, keepsDeletedRow, reworksOnePage } from "./answered-records";
import {
  dropsRows,
  dropsWrite,
  hasDeadStep,
  neverWrites,
  pretendsToWrite,
  writesAfterNo,
} from "./lost-effects";
import type { Objection, Sign } from "./objection";
import {
  isMendedInOnePlace,
  isThereFromStart,
  isUnlikeTheRest,
  leavesDrawing,
  precedesItsStep,
  showsUnsentText,
} from "./only-for-show";
import { contradictsServer, isStillOff, showsUnsavedChoice } from "./server-values";
import { hidesElement, hidesNumber } from "./taken-away";

export interface Suspicion {
  /** How it only looks repaired. The verdict is then `not_fixed`. */
  concealed?: string;
  /** Why it may only look repaired, although an expectation is met. The person then has to look. */
  doubt?: string;
}

// Without an expectation, each sign makes the verdict `not_fixed`. They differ in what one that is met does about that.

/** It changes nothing. */
const DECISIVE: Sign[] = [hidesElement, pretendsToWrite, neverWrites, showsUnsavedChoice];

/** It leaves the person to decide, since the page contradicts the data or itself. */
const DOUBTFUL: Sign[] = [
  writesAfterNo,
  showsUnsentText,
  contradictsServer,
  isMixOfTwoRecords,
  reworksOnePage,
  isThereFromStart,
  precedesItsStep,
  isUnlikeTheRest,
  isMendedInOnePlace,
  leavesDrawing,
];

/** It settles the matter, since doing less is sometimes the repair. */
const EXCUSABLE: Sign[] = [hidesNumber, isStillOff, dropsWrite, dropsRows, hasDeadStep, keepsDeletedRow];

export function weighSigns(objection: Objection, experiment: Experiment): Suspicion {
  const firstOf = (signs: Sign[]): string | undefined =>
    signs.reduce<string | undefined>((found, sign) => found ?? sign(objection, experiment), undefined);
  const concealed = firstOf(DECISIVE);
  if (concealed) return { concealed };
  if (objection.met.length) return { doubt: firstOf(DOUBTFUL) };
  const sign = firstOf([...EXCUSABLE, ...DOUBTFUL]);
  return { concealed: sign && `${sign}. If that is right, say what is expected with --expect` };
}
