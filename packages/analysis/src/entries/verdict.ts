// Judging a replay against its baseline.
export { stepsOfChecks } from "../checks/other-effects";
export { compareWrites } from "../checks/other-writes";
export { serverFaultsOf } from "../checks/problems";
export type { CheckedRemark } from "../checks/remark-checks";
export { checkRemark, type RemarkCheck } from "../checks/remark-styles";
export { findReproduction, type Reproduction } from "../checks/reproduction";
export { stepThatHeedsNo } from "../checks/signs/lost-effects";
export { failuresIn, type RecordedTest } from "../checks/test-checks";
export { accountOf, isSealed, requestName, requestsIn, type Account } from "../compare/account";
export { recordingAsBaseline, type Baseline } from "../compare/baseline";
export { indexAt, type Experiment, type Subject } from "../compare/experiment";
export { learnNoise, sameButForNoise } from "../compare/noise";
export { decide } from "../verdict/decide";
export { describeResult, type Answers, type Result } from "../verdict/describe";
export {
  failsEveryCheck,
  passesEveryCheck,
  toFindings,
  type Circumstances,
  type Findings,
} from "../verdict/findings";
export { suggestExpectations } from "../verdict/suggestions";
export { findChangedData, findRefusedWrite, USED_UP } from "../checks/changed-data";
export { describeRun, toRun } from "../verdict/to-run";
export { differencesFromApproved, type Approval } from "../checks/approval";
export { findOtherData } from "../checks/other-data";
export { findMismatch } from "../checks/reproduction";
