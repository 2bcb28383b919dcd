// Has each of the app's functions in a served script say when it runs, and the value of each of its expressions.
import type { Expression, Site } from "@showtell/analysis/leads";
import { ENTER_GLOBAL } from "@showtell/analysis/replay";
import { parseSync } from "oxc-parser";
import { expressionsOf, type Noted } from "./expressions";
import { functionsIn, variablesIn, type Found } from "./functions";
import { insertionsIn, type Insertions } from "./insertions";
import { constantsIn, factsOf, unusedIn } from "./sites";
import { positionsIn, type Mapping } from "./source-maps";

const [PROBE, NOTE, VALUE] = ["__showtellProbe", "__showtellNote", "__showtellValue"];
/** The functions in which bundlers wrap a module. */
const MODULE_PARAMETER = /^__(?:turbopack|(?:unused_)?webpack)/;

/** Undefined if the script has none of the app's code, or would not be valid with probes. */
export function addProbes(
  code: string,
  originalOf: Mapping["originalOf"],
): { insertions: Insertions; sites: Map<string, Site> } | undefined {
  const parse = (text: string): ReturnType<typeof parseSync> =>
    parseSync("script.js", text, { sourceType: "unambiguous", showSemanticErrors: true });
  const { program, errors } = parse(code);
  if (errors.length) return undefined;
  const [insertions, positionAt] = [insertionsIn(code), positionsIn(code)];
  const [sites, ids] = [new Map<string, Site>(), new Map<Found | undefined, string>()];

  for (const found of functionsIn(program, code)) {
    if (!takesProbe(found)) continue;
    const { node, name, outer, own } = found;
    // The function around a Vue component's script or template has no place in the source, but its code has.
    let original: ReturnType<typeof originalOf>;
    for (const { start } of [node, ...own]) original ??= originalOf(positionAt(start));
    if (!original) continue;
    const { file, line, text } = original;
    const id = `${file}@${node.start}`;
    ids.set(found, id);
    // A name that the source does not have is a compiler's.
    const known = {
      file,
      line,
      name: wordsIn(text).includes(name) && !/^\d/.test(name) ? name : "",
      outer: ids.get(outer),
    };
    const [noted, unused] = [expressionsOf(found), unusedIn(found)];
    const expressions = noted.map(({ node: { start }, isShorthand, ...facts }): Expression => {
      const place = originalOf(positionAt(start));
      const declared = facts.kind === "parameter" ? [facts.name] : facts.use === "field" ? [] : facts.into;
      const isWritten = (name?: string): boolean =>
        unused.includes(name!) && wordsIn(place?.text).includes(name!);
      return { ...facts, line: place?.line ?? 0, unused: declared?.find(isWritten) };
    });
    sites.set(id, { ...known, ...factsOf(found, code), expressions });
    probe(found, id, noted, insertions);
  }
  for (const { name, start } of constantsIn(program)) {
    const { file, line, text } = originalOf(positionAt(start)) ?? {};
    const facts = { isConstant: true, draws: false, reads: [], expressions: [] };
    if (text?.includes(name)) sites.set(`${file}@${name}`, { file: file!, line: line!, name, ...facts });
  }
  return sites.size && !parse(String(insertions)).errors.length ? { insertions, sites } : undefined;
}

function wordsIn(text = ""): string[] {
  return text.split(/[^\w$]/);
}

/** Some libraries read the text of a getter, or the field's name from that of `(user) => user.email`. */
function takesProbe({ node, outer, passedTo, isAccessor }: Found): boolean {
  const isModule = node.params.flatMap(variablesIn).some((name) => MODULE_PARAMETER.test(name));
  const listsHooks =
    /^_s\d*$/.test(passedTo) && node.type === "FunctionExpression" && !node.id && !node.params.length;
  const body = node.body!;
  const onlyReads =
    body.type === "Identifier" ||
    (body.type === "MemberExpression" && !body.computed && body.object.type === "Identifier");
  const isOurs = [passedTo, outer?.passedTo].some((name) => name?.startsWith("__showtell"));
  return !isModule && !isOurs && !listsHooks && !onlyReads && !isAccessor;
}

function probe({ node, own }: Found, id: string, noted: Noted[], insertions: Insertions): void {
  const body = node.body!;
  const given = noted.map(({ kind, name }, index) =>
    kind === "parameter" ? `${NOTE}(${index},${name});` : "",
  );
  const entering = `${PROBE}=globalThis.${ENTER_GLOBAL}?.(${JSON.stringify(id)})`;
  const opening = `let ${VALUE},${entering},${NOTE}=${PROBE}?.note??((_,value)=>value);${given.join("")}try{`;
  const closing = `}finally{${PROBE}?.leave()}`;
  if (body.type === "BlockStatement") {
    const directive = body.body.findLast((statement) => "directive" in statement && statement.directive);
    insertions.insert(directive?.end ?? body.start + 1, `;${opening}`);
    insertions.insert(body.end - 1, closing);
  } else insertions.wrap(body, `{${opening}return(`, `)${closing}}`);

  const numbers = new Map(noted.map((one, index) => [one.node, index]));
  for (const part of own) {
    const index = numbers.get(part);
    if (index !== undefined) {
      const { isShorthand, name = "undefined" } = noted[index]!;
      insertions.wrap(part, `${isShorthand ? `${name}:` : ""} ${NOTE}(${index},`, ")");
    }
    if ((part.type !== "AwaitExpression" && part.type !== "YieldExpression") || !part.argument) continue;
    // It begins with a name, since a bracket would continue a line before it that has no semicolon.
    insertions.wrap(part, "Array.of(", `,${PROBE}?.resume())[0]`);
    insertions.wrap(part.argument, `(${VALUE}=(0,`, `),${PROBE}?.pause(),${VALUE})`);
  }
}
