import { fileURLToPath } from "node:url";

export const LOADER_PATH = fileURLToPath(new URL("loader.js", import.meta.url));
export const TRANSCRIBER_PATH = fileURLToPath(new URL("transcriber.js", import.meta.url));
