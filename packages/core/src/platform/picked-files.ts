/** The files of each `file` event, by its id. They stay in memory, and go only to the dev server, with the sign-in. */
export const pickedFiles = new Map<number, File[]>();
