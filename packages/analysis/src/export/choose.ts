export type ExportFormat = "agent" | "prompt" | "markdown" | "json";

/** Throws for a format that there is none of, since a caller in JavaScript can ask for any. */
export function chooseExport<Choice>(choices: Record<ExportFormat, Choice>, format: ExportFormat): Choice {
  if (Object.hasOwn(choices, format)) return choices[format];
  const known = Object.keys(choices).join(", ");
  throw new TypeError(`showtell: unknown export format ${JSON.stringify(format)}. Use one of: ${known}.`);
}
