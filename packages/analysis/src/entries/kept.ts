// Keeping a replay as a test.
export { judge } from "../checks/judge";
export { fails } from "../checks/test-checks";
export { checksOf, withoutAnswers } from "../export/playwright";
export { actOf, toCalls } from "../kept/calls";
export { chooseChecks, proposeChecks } from "../kept/checks";
export {
  inputsPathOf,
  isCheck,
  type Act,
  type Call,
  type Check,
  type Inputs,
  type LocatorPath,
} from "../kept/kept-test";
export { learntIn, withLearnt } from "../kept/learn";
export { listData } from "../kept/list-data";
export { standInFor, withTokens } from "../kept/stand-in-sign-in";
export { titleOf, writeSpec } from "../kept/write-spec";
export { isVolatile } from "../text/same-text";
