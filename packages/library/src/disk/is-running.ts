import { readFileSync } from "node:fs";

export function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing, and only checks that the process exists.
    return process.kill(pid, 0) && !isZombie(pid);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** In a container, a process that was killed with its parent may keep its id for ever. */
function isZombie(pid: number): boolean {
  return process.platform === "linux" && /\) Z [^)]*$/.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
}
