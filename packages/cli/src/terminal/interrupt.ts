/** Replaces dying at once. It stays in place, because npx passes on a Ctrl+C that the terminal has already sent. */
export function onInterrupt(listener: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => listener());
}
