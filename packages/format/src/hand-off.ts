// What the recorder and the dev server agree on.

/** The global, or under Next the environment variable, that holds the endpoint's path. */
export const HAND_OFF_GLOBAL = "SHOWTELL_HAND_OFF";
export const TOKEN_HEADER = "x-showtell-token";
