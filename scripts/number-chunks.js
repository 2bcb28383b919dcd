import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * Gives each chunk a number in place of its hash. An app's bundler adds a hash of its own, and repeats the whole name
 * wherever a chunk is imported or preloaded.
 */
export function numberChunks(dist) {
  const hashes = readdirSync(join(dist, "chunks")).flatMap((name) => /^\w{8}(?=\.js$)/.exec(name) ?? []);
  const numbers = new Map(hashes.map((hash, index) => [hash, String(index)]));
  const renamed = (text) => text.replace(/\b[A-Z\d]{8}(?=\.js\b)/g, (hash) => numbers.get(hash) ?? hash);
  for (const file of readdirSync(dist, { recursive: true }).filter((name) =>
    /^(?!cli\b).*\.js(?:\.map)?$/.test(name),
  )) {
    const path = join(dist, file);
    if (file.endsWith(".js")) writeFileSync(path, renamed(readFileSync(path, "utf8")));
    renameSync(path, join(dist, renamed(file)));
  }
}
