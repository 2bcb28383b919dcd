// A request or a frozen page that lasts at least this long is a problem.
export const SLOW_REQUEST_MS = 2000;
export const FREEZE_MS = 1000;
