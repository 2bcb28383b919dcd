// Which names an element's markup depends on, as far as the text of the code tells.
import type { Question } from "./question";
import type { Run } from "./run";
import { unitOf } from "./units";

/** A name that another one depends on is this much as near. */
const FURTHER = 0.6;
const MAX_DEPTH = 3;
const MAX_LINES = 6;

/** Each name with its nearness, which is 1 for those in the markup itself. */
export function namesBehind(
  { element, fields }: Question,
  { sites, sources: files }: Run,
): Map<string, number> {
  const sources = [element?.source, element?.used_at?.source].flatMap((source) =>
    source?.line ? source : [],
  );
  const texts = sources.map(({ file }) => files.get(file) ?? "");
  const names = new Map<string, number>();
  let next = [...fields, ...sources.flatMap(({ line }, index) => namesIn(blockAt(texts[index]!, line! - 1)))];
  for (let depth = 0; depth < MAX_DEPTH; depth++) {
    const fresh = [...new Set(next)].filter((name) => !names.has(name));
    for (const name of fresh) names.set(name, FURTHER ** depth);
    const declared = [...sites].filter(
      ([id, { draws }]) => !draws && fresh.includes(sites.get(unitOf(id, sites))!.name),
    );
    next = [
      ...texts.flatMap((text) => fresh.flatMap((name) => namesIn(declarationOf(name, text)))),
      ...declared.flatMap(([, { reads }]) => reads),
    ];
  }
  return names;
}

/** Without the names of tags and attributes, and the attributes that are plain text. */
function namesIn(text: string): string[] {
  return (
    text.replace(/<\/?[\w.-]+|(?<![:@\w-])[\w-]+="[^"{]*"|[\w-]+=(?=["{])/g, " ").match(/[a-z_$][\w$]*/gi) ??
    []
  );
}

/** A line, and those that are indented below it. */
function blockAt(text: string, index: number): string {
  const [first = "", ...rest] = text.split("\n").slice(index, index + MAX_LINES);
  const end = rest.findIndex((line) => line.search(/\S/) <= first.search(/\S/));
  return [first, ...rest.slice(0, end < 0 ? undefined : end)].join("\n");
}

function declarationOf(name: string, text: string): string {
  const index = text
    .split("\n")
    .findIndex((line) => namesIn(/^\s*(?:const|let)\s([^=]*)=/.exec(line)?.[1] ?? "").includes(name));
  return index < 0 ? "" : blockAt(text, index).replace(/^[^=]*=/, "");
}
