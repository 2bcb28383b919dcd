export function isRunning(pid: number): boolean {
  try {
    // Signal 0 sends nothing, and only checks that the process exists.
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
