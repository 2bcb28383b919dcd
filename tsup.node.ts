import type { Options } from "tsup";

/** The entry points that run in Node. */
export const nodeBuilds: Options[] = [];
