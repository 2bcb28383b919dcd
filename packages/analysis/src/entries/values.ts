// Reading the app's data: its requests, its state and the text of its page.
export { differencesIn } from "../differences/in-json";
export { lineChanges, newLines } from "../differences/in-page";
export { differences, isBookkeeping, type Difference } from "../differences/in-state";
export { pathOf, pathPattern, withoutOrigin } from "../requests/addresses";
export { operationsOf } from "../requests/graphql";
export { callOf, isDataRequest, type Call, type RequestEvent } from "../requests/requests";
export { isAboutTokens, isTelemetry, isWrite } from "../requests/writes";
export { readBody, readFields } from "../values/bodies";
export { findSame, findShown, type Found, type Sought } from "../values/find";
export {
  CUT,
  formatPath,
  isContainer,
  isRecord,
  keysIn,
  parseJson,
  sharedLength,
  shrink,
  STORED_ITEMS,
  type Path,
} from "../values/json";
