import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./saved";

/** Every page of the manual, from the project's root. */
export const PAGES = readdirSync(join(ROOT, "docs"), { recursive: true })
  .filter((name) => name.endsWith(".md"))
  .map((name) => `docs/${name}`);

export const readPage = (path) => readFileSync(join(ROOT, path), "utf8");

export const codeBlocksOf = (text) =>
  [...text.matchAll(/^```(\w+)\n([^]*?)^```/gm)].map(([, language, code]) => ({ language, code }));
