/** Needed only when the tab is not shared. */
export function loadPainter(): Promise<typeof import("./draw/viewport")> {
  return import("./draw/viewport");
}

/**
 * Only in what a bundler calls a dev build, and other builds drop the code. A close-up is loaded as a `data:` image,
 * which a production CSP may forbid, and would report.
 */
export function loadCloseUp(): Promise<typeof import("./close-up/close-up")> | undefined {
  try {
    if (process.env.NODE_ENV === "development") return import("./close-up/close-up");
  } catch {
    // There is no bundler.
  }
  return undefined;
}
