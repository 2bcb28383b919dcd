export function loadExtras(): Promise<typeof import("./extras/extras")> {
  return import("./extras/extras");
}
