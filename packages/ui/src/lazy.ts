export function loadWidgetLoader(): Promise<typeof import("./widget/loader/lazy")> {
  return import("./widget/loader/lazy");
}
