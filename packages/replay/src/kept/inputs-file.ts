// In the file, paths are relative to it, and a response that is JSON is written out, so that a reviewer can read it.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import type { Inputs } from "@showtell/analysis/kept";
import type { RecordedResponse } from "@showtell/analysis/replay";
import { isContainer, parseJson } from "@showtell/analysis/values";

type StoredResponse = RecordedResponse & { json?: unknown };

/** The most characters of an object or a list that stays on one line. */
const MAX_LINE = 160;

export function readInputs(path: string): Inputs {
  if (!existsSync(path))
    throw new Error(`${path} is missing. A kept test and its inputs have the same name, and move together.`);
  const inputs = parseJson(readFileSync(path, "utf8").replace(/^\ufeff/, "")) as Inputs | undefined;
  if (!inputs?.version) throw new Error(`${path} is not valid JSON, or is not the inputs of a kept test.`);
  if (inputs.version !== 1)
    throw new Error(`${path} was written by a newer showtell. Upgrade showtell to run it.`);
  for (const response of responsesIn(inputs)) {
    if (response.json !== undefined) response.text = JSON.stringify(response.json);
    delete response.json;
  }
  const locate = (file: string): string => resolve(dirname(path), file);
  return movePaths({ ...inputs, root: locate(inputs.root) }, locate);
}

export function writeInputs(path: string, given: Inputs): void {
  const locate = (file: string): string => relative(dirname(path), file).replaceAll(sep, "/");
  const inputs = movePaths({ ...structuredClone(given), root: locate(given.root) }, locate);
  for (const response of responsesIn(inputs)) {
    const json = parseJson(response.text);
    // A long number, for one, would not survive being parsed.
    if (isContainer(json) && JSON.stringify(json) === response.text)
      Object.assign(response, { json, text: undefined });
  }
  writeFileSync(`${path}.new`, `${format(JSON.parse(JSON.stringify(inputs)))}\n`);
  renameSync(`${path}.new`, path);
}

function responsesIn({ script }: Inputs): StoredResponse[] {
  return script.exchanges.flatMap(({ response }) => response ?? []);
}

export function movePaths(inputs: Inputs, move: (file: string) => string): Inputs {
  for (const picture of Object.values(inputs.pictures)) picture.file = move(picture.file);
  for (const { action } of inputs.script.steps)
    if (action.kind === "upload") action.keptFiles &&= action.keptFiles.map((file) => move(file));
  return inputs;
}

function format(value: unknown, indent = ""): string {
  const line = JSON.stringify(value);
  if (!isContainer(value) || line.length <= MAX_LINE) return line;
  const isList = Array.isArray(value);
  const items = Object.entries(value).map(
    ([key, item]) => `${indent} ${isList ? "" : `${JSON.stringify(key)}: `}${format(item, `${indent} `)}`,
  );
  return `${isList ? "[" : "{"}\n${items.join(",\n")}\n${indent}${isList ? "]" : "}"}`;
}
