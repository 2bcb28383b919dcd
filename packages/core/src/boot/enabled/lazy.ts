// Apart from the loaders in the entry, which would otherwise list all of the engine's chunks.

export function loadEngineCode(): Promise<typeof import("../../engine/engine")> {
  return import("../../engine/engine");
}

export function loadSample(): Promise<typeof import("./sample")> {
  return import("./sample");
}

export function loadPending(): Promise<typeof import("./pending")> {
  return import("./pending");
}

/** For dev builds alone. */
export function loadAdvice(): Promise<typeof import("./advise")> {
  return import("./advise");
}
