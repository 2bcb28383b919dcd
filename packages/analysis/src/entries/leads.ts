// Which of the app's functions are behind a remark or a problem.
export { findLeads, shownTexts, type Ranked } from "../leads/find-leads";
export type { Calls, Expression, Frame, Run, ServerFunction, Site, Token } from "../leads/run";
export { toEvents, withLeads } from "../leads/store";
