export const BASE_URL_VARIABLE = "SHOWTELL_BASE_URL";
/** Gives the masked answer to a `prompt`. */
export const PROMPT_VARIABLE = "SHOWTELL_PROMPT";
