export function loadSave(): Promise<typeof import("./save")> {
  return import("./save");
}

export function loadOutbox(): Promise<typeof import("./upload/outbox")> {
  return import("./upload/outbox");
}

export function loadDevServerDelivery(): Promise<typeof import("./dev-server/deliver")> {
  return import("./dev-server/deliver");
}

export function loadWriteUp(): Promise<typeof import("./write-up")> {
  return import("./write-up");
}

export function loadRemux(): Promise<typeof import("./remux")> {
  return import("./remux");
}

export function loadTimelapseJoiner(): Promise<typeof import("./timelapse")> {
  return import("./timelapse");
}

export function loadEngineText(): Promise<typeof import("@showtell/analysis/engine-text")> {
  return import("@showtell/analysis/engine-text");
}
