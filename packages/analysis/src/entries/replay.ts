// What a replay is given, and what it gives back.
export { bindExpectations } from "../expectations/bind";
export { readExpectations, type Expectation } from "../expectations/expectation";
export { foreignCodeOf, isShortcut, keysOf } from "../plan/keys";
export { planReplay, variablesOf, type ReplayPlan } from "../plan/plan";
export {
  readRecorderSteps,
  type ElementWait,
  type Findable,
  type RunnerAction,
  type Written,
} from "../plan/recorder-steps";
export { isSignOutRequest } from "../plan/sign-in";
export type { Point, Timed, Typing } from "../plan/steps";
export { toTarget, type Place, type Target } from "../plan/target";
export { BASE_URL_VARIABLE, PROMPT_VARIABLE } from "../plan/variable-names";
export type { Value, Variable } from "../plan/variables";
export {
  CALLS_BINDING,
  ENTER_GLOBAL,
  INJECTED_GLOBAL,
  type Arrivals,
  type Injected,
  type ReplayChoices,
  type Strictness,
} from "../script/injected";
export { storageAtStart, withCredentials, type KeptSignIn } from "../script/kept-storage";
export {
  keyOf,
  viewOf,
  type Observations,
  type ObservedEvent,
  type PageView,
  type RemarkView,
  type StepFailure,
  type StepResult,
  type Survey,
} from "../script/observations";
export { pageTimeOf } from "../script/page-time";
export {
  isLook,
  type ConnectionEvent,
  type Exchange,
  type Look,
  type RecordedResponse,
  type Script,
  type ScriptStep,
  type Storage,
  type Surroundings,
} from "../script/script";
export { writeScript } from "../script/write-script";
