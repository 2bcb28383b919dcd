import { fileURLToPath } from "node:url";

export const LOADER_PATH = fileURLToPath(new URL("loader.js", import.meta.url));
export const TRANSCRIBER_PATH = fileURLToPath(new URL("transcriber.js", import.meta.url));
export const DATA_KEEPER_PATH = fileURLToPath(new URL("data-keeper.js", import.meta.url));
export const WORKER_WATCH_PATH = fileURLToPath(new URL("worker-watch.js", import.meta.url));
export const REPLAYER_PATH = fileURLToPath(new URL("replayer.js", import.meta.url));
