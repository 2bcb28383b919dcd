/** Source maps are needed only once something has happened. */
export function loadMapper(): Promise<typeof import("./source/resolvers")> {
  return import("./source/resolvers");
}

export function loadDesign(): Promise<typeof import("./design/design")> {
  return import("./design/design");
}

export function loadSnapshot(): Promise<typeof import("./snapshot")> {
  return import("./snapshot");
}

/** Reads the app's source, which only a dev server gives. */
export function loadFeatureFinder(): Promise<typeof import("./source/feature")> {
  return import("./source/feature");
}
