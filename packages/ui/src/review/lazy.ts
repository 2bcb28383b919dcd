export function loadSavedTools(): Promise<typeof import("./editor")> {
  return import("./editor");
}
