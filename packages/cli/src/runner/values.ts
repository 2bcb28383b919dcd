import type { ReplayAction } from "@showtell/analysis/repro/steps";
import type { Value, Variable } from "@showtell/analysis/repro/variables";
import type { Page } from "playwright-core";
import { locate } from "./locate";

/** What the environment gives for a value that was not recorded. */
export function givenFor({ variable, formerly }: Variable): string | undefined {
  return process.env[variable] ?? (formerly && process.env[formerly]);
}

/** The action with every value spelt out. A masked choice becomes the first real option. */
export async function withValues(action: ReplayAction, page: Page): Promise<ReplayAction> {
  const resolve = (value: Value, standIn = ""): Value =>
    "text" in value ? value : { text: givenFor(value) ?? value.standIn?.text ?? standIn };
  if (action.kind === "open") return { ...action, url: resolve(action.url) };
  if ("value" in action && action.value && "variable" in action.value)
    return { ...action, value: resolve(action.value) };
  if (action.kind !== "select" || action.values.every((value) => "text" in value)) return action;
  const first = await (
    await locate(page, action.target)
  ).evaluate(
    (select) =>
      [...(select as HTMLSelectElement).options].find(({ value, disabled }) => value && !disabled)?.value,
  );
  return { ...action, values: action.values.map((value) => resolve(value, first)) };
}
