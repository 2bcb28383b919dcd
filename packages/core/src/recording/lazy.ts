export function loadBodyBudget(): Promise<typeof import("./body-budget")> {
  return import("./body-budget");
}
