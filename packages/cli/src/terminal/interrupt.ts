/** Calls `listener` on Ctrl+C in place of exiting. It keeps listening, since npx sends the signal a second time. */
export function onInterrupt(listener: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => listener());
}
