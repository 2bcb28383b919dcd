export function loadEarlierResponses(): Promise<typeof import("./network/earlier-responses")> {
  return import("./network/earlier-responses");
}

export function loadChangeWatcher(): Promise<typeof import("./change-watcher")> {
  return import("./change-watcher");
}
