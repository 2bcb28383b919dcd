import type { FormLabel, ReplyLabel } from "../components/labels";
import { withLabels } from "../components/more-labels";
import type { ViewContext } from "../components/view";

const ENGLISH: Record<ReplyLabel | FormLabel, string> = {
  replyFixed: "Fixed",
  replyWontFix: "Will not be changed",
  replyNeedsInfo: "Your agent has a question",
  replyInProgress: "Your agent is on it",
  proofProved: "Proved: a replay on the present code shows that it is fixed.",
  proofNeverVerified: "Not proved: it was never verified.",
  proofNeedsLook: "Not proved: the last verdict was “needs a look”.",
  proofNotFixed: "Not proved: the last verdict was “not fixed”.",
  proofIncomplete: "Not proved: the last verdict was “incomplete”.",
  proofCodeChanged: "Not proved: the code has changed since it was verified.",
  proofCodeUnknown: "Not proved: it is not known whether the code that was verified is the present code.",
  yourAnswer: "Your answer",
  send: "Send",
  runTitle: "Is this right?",
  runFixed: "A replay of your recording shows that it is fixed.",
  runNeedsLook:
    "Your recording was replayed on the new code. Only you can tell whether this is what you meant.",
  runAlsoChanged: "Something else changed too, which is listed at the end.",
  runBefore: "Before",
  runAfter: "After",
  runEnlarge: "Enlarge: {picture}",
  runShrink: "Close the large pictures",
  runNoPicture: "No picture",
  runChanges: "What changed",
  runAbsent: "not there",
  runProblems: "Problems",
  runProblemGone: "Gone:",
  runProblemStays: "Still there:",
  runOtherChanges: "What else changed",
  runPlaceholder: "Anything to tell your agent?",
  runYes: "Yes, that's right",
  runNo: "Not yet",
  runApproved: "Approved",
  runApprovedDetail: "Later runs with this result say fixed, and {command} keeps it as a test.",
  answerSent: "Answer sent",
  answerSentDetail: "Your agent is told, and what it does next shows here.",
  answerRefused: "Your answer was not taken. {why}",
  answerUnsent: "The dev server cannot be reached, so your answer was not sent. Try again.",
};

export type SayReply = ReturnType<typeof withLabels<keyof typeof ENGLISH>>;

export function replyLabels(context: ViewContext): SayReply {
  return withLabels(context, ENGLISH);
}
