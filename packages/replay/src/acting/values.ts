import type { Value, Variable } from "@showtell/analysis/replay";
import type { Handle } from "./locate";

/** What the environment gives for a value that was not recorded. */
export function givenFor({ variable, formerly }: Variable): string | undefined {
  return process.env[variable] ?? (formerly && process.env[formerly]);
}

export function textOf(value: Value, standIn?: string): string {
  const text = "text" in value ? value.text : (givenFor(value) ?? value.standIn?.text ?? standIn);
  if (text !== undefined) return text;
  throw new Error(`Set ${(value as Variable).variable}: the session does not hold what was entered.`);
}

/** A masked choice becomes the first real option. */
export async function optionsOf(select: Handle, values: Value[]): Promise<string[]> {
  const first = await select.evaluate(
    (element) =>
      [...(element as HTMLSelectElement).options].find(({ value, disabled }) => value && !disabled)?.value,
  );
  return values.map((value) => textOf(value, first ?? ""));
}

/** The file that the environment names, or else those that were kept. */
export function filesOf({ value, keptFiles }: { value: Value; keptFiles?: string[] }): string[] {
  if ("text" in value) return [];
  return givenFor(value) === undefined && keptFiles ? keptFiles : [textOf(value)];
}
