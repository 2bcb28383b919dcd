// How much each thing counts in the ranking.
import type { Relation } from "./links";

/** How likely it is that the fault struck in a step. */
export const STEPS = {
  /** A step weighs this much of the next one. */
  earlier: 0.55,
  /** The opening of a page, beside a step. */
  opening: 0.4,
  /** A step that sent a write, and one that last changed what the element shows. */
  write: 1.9,
  change: 1.2,
  /** However long ago it was, the last step of either kind keeps this much of a recent one's weight. */
  leastRecency: 0.5,
};

/** How near to the element a value in its markup is. One that equals its text has 1. */
export const MARKUP = {
  /** One that is part of the text, and one that has the text but is in no markup. */
  part: 0.9,
  elsewhere: 0.85,
  /** Any other, if one value equals the text: within a few lines of that, or not. */
  nearMatch: 0.55,
  farFromMatch: 0.15,
  /** Any other, if none does, and if the element has no text. */
  besideText: 0.6,
  withoutText: 0.85,
  /** A component within the markup, beside that markup. */
  child: 0.8,
};

/** How much of a value's nearness its source has. */
export const RELATIONS: Record<Relation, number> = {
  same: 0.998,
  input: 0.93,
  changed: 0.9,
  chose: 0.85,
  alike: 0.8,
  within: 0.75,
  part: 0.55,
  guard: 0.5,
  holder: 0.45,
};

/** The same, for what is followed across objects and the server. */
export const FOLLOWING = {
  /** An object that carries a wanted field, and the next one that may have given it. */
  carrier: 0.7,
  onward: 0.9,
  /** What the request was made of whose answer held the value, and an earlier write of that field. */
  request: 0.5,
  write: 0.85,
  /** A function of the server whose result goes into a field, beside the one that sets it. */
  helper: 0.9,
  /** What the recording found: a field that holds the value, and an answer that holds only its row. */
  heldField: 0.8,
  heldRow: 0.6,
};

/**
 * What each sign adds to the logarithm of the odds. They were fitted to planted bugs, for the greatest likelihood of the
 * faulty function. A sign that is a count or a weight goes by its logarithm.
 */
export const SIGNS = {
  /** The element depends on the line. */
  feeds: 0.75,
  distance: -1.3,
  /** It is on the way of the text that the element shows. */
  carriesText: 0.6,
  compares: 1.65,
  calculates: 1.15,
  callsLibrary: 1.6,
  /** It ran in the last step, and in hardly any other. */
  feedsLately: 1,
  /** What runs in many steps, or has many users, seldom fails in one place only. */
  feedsInManySteps: -0.9,
  feedsMany: -1,

  /** The line is part of a handler's work, in a step of this weight. */
  stepWeight: 1.35,
  meanStepWeight: 1.9,
  inOpening: -1,
  /** The step used the element in question, or a control whose name is in that of the function. */
  onElement: 1.35,
  namedAfterControl: 1.45,
  /** It ran after the answer to a write, and the element depends on no answer since. */
  afterUnseenWrite: 1.95,
  /** Its step fetched the element's value, as one that only opens a page does. */
  fetchedValue: -1.55,
  /** The function already counts as feeding the element. */
  feedsToo: -0.55,
  servesMany: -0.5,

  /** Drawing code turned to the line in the last step alone, as to another way of sorting. */
  joins: 1.7,

  /** For any line in the page: how many such lines its function has, and how many expressions it has itself. */
  lines: -0.2,
  logic: 0.3,
  /** The function is a callback in no named one. */
  handsOn: -1.2,
  isComponent: -0.8,
  /** Its file holds the element or its value. */
  atHome: 0.7,
  /** The function's oddity. */
  unused: 3.45,
  missing: 2.8,
  dropped: 0.9,

  /** A function of the server, which one of the page's requests leads to. */
  serves: -1.7,
  /** The element is in a row of its answer, and also with no write in the session. */
  answersRow: 1.1,
  answersList: 2.45,
  answersLikelyStep: 1.2,
  answersWrite: 1.2,
  /** It sets a field that the element depends on, and does more than copy it. */
  setsField: 2.25,
  worksOutField: 1.55,
  calculatesOnServer: 0.85,
  servesManyRoutes: -1.65,

  /** A constant that the element depends on. */
  constant: 0.85,
};
