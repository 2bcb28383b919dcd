// How much each sign counts. They were set on the bugs in test/real, apart from the held-out ones.
export const WEIGHTS = {
  /** A step weighs this much of the next one. */
  earlierStep: 0.55,
  /** The opening of a page, beside a step. */
  opening: 0.4,
  /** A step that sent a write, and one that last changed what the element shows. */
  write: 1.9,
  change: 1.2,
  /** However long ago it was, the last step of either kind keeps this much of a recent one's weight. */
  leastRecency: 0.5,
  /** At 1, a function gets the mean weight of the steps that ran it, and at 0 their sum. */
  spread: 0.95,

  /** A function that only drew, one that did so in the element's own component, and one that its markup names. */
  drawing: 0.1,
  ownDrawing: 0.15,
  named: 0.45,
  /** One to which drawing code turned in a single step. */
  newBranch: 1.25,
  /** One that a framework ran after drawing, and a listener that let a key pass. */
  effect: 0.6,
  bystander: 0.3,
  /** One that only a library or the browser called, and a callback that is part of no named function. */
  entry: 0.7,
  unnamed: 0.45,
  /** One in a file that holds the element or its value. */
  home: 1.7,
  /** One that looked something up and found nothing, or whose result has NaN or an undefined field. */
  miss: 3,
  /** The powers of how much logic a function has, and of how many others lead to it. */
  logic: 0.45,
  shared: -0.3,
  /** These signs are scaled so that this much, or else the most that any function has, is 1. */
  strong: 2.4,

  /** On that scale: a function that returned what the element shows. */
  maker: 1.2,
  /** The same if it only formatted its argument, and a function that it called or that made that argument. */
  formatter: 0.7,
  helper: 0.95,
  /** A constant that a lead reads, beside that lead. */
  constant: 0.5,
};
