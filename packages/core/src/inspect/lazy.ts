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
