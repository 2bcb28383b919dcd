import { execFile } from "node:child_process";
import { join } from "node:path";
import { ROOT } from "./saved";

export const CLI = join(ROOT, "dist/cli.js");

/** Runs the built command as a user would. It never rejects: look at `code`. */
export function showtell(args, { input = "", ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(
      process.execPath,
      [CLI, ...args],
      { maxBuffer: 1e9, ...options },
      (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.on("error", () => {}).end(input);
  });
}
