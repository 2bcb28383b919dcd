// From where slowness is a problem.
export const SLOW_REQUEST_MS = 2000;
export const FREEZE_MS = 1000;
