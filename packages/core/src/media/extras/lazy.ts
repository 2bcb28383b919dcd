export function loadDevices(): Promise<typeof import("./devices")> {
  return import("./devices");
}

export function loadCompanion(): Promise<typeof import("./companion/companion")> {
  return import("./companion/companion");
}

export function loadTimelapse(): Promise<typeof import("./timelapse")> {
  return import("./timelapse");
}

export function loadClickHighlight(): Promise<typeof import("./click-highlight")> {
  return import("./click-highlight");
}
