export function loadEnabled(): Promise<typeof import("./enabled/enabled")> {
  return import("./enabled/enabled");
}

export function loadWalkthrough(): Promise<typeof import("../walkthrough/in-page")> {
  return import("../walkthrough/in-page");
}
