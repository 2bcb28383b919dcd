import { fileURLToPath } from "node:url";

export const LOADER_PATH = fileURLToPath(new URL("loader.js", import.meta.url));
