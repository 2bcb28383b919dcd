/** Needed only when the tab is not shared. */
export function loadPainter(): Promise<typeof import("./draw/viewport")> {
  return import("./draw/viewport");
}
