export function loadPanelsCode(): Promise<typeof import("../panels/panels")> {
  return import("../panels/panels");
}
