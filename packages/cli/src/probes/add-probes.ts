// Has each of the app's functions in a served script say when it runs, what it is given, and what it returns.
import type { Site } from "@showtell/analysis/leads";
import { ENTER_GLOBAL } from "@showtell/analysis/replay";
import { parseSync } from "oxc-parser";
import { functionsIn, variablesIn, type Found } from "./functions";
import { insertionsIn, type Insertions } from "./insertions";
import { constantsIn, factsOf } from "./sites";
import { positionsIn, type Mapping } from "./source-maps";

const [PROBE, VALUE, RESULT] = ["__showtellProbe", "__showtellValue", "__showtellResult"];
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
      name: text.split(/[^\w$]/).includes(name) && !/^\d/.test(name) ? name : "",
      outer: ids.get(outer),
    };
    sites.set(id, { ...known, ...factsOf(found, code) });
    probe(found, id, insertions);
  }
  for (const { name, start, holds } of constantsIn(program)) {
    const { file, line, text } = originalOf(positionAt(start)) ?? {};
    const facts = { draws: false, logic: 0, reads: [], writes: [] };
    if (text?.includes(name))
      sites.set(`${file}@${name}`, { file: file!, line: line!, name, holds, ...facts });
  }
  return sites.size && !parse(String(insertions)).errors.length ? { insertions, sites } : undefined;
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

function probe({ node, own }: Found, id: string, insertions: Insertions): void {
  const body = node.body!;
  const given = node.params.flatMap(variablesIn).filter((name) => !/^(?:\$\$|_)/.test(name));
  const opening = `let ${VALUE},${RESULT},${PROBE}=globalThis.${ENTER_GLOBAL}?.(${JSON.stringify(id)},{${given}});try{`;
  const closing = `}finally{${PROBE}?.leave(${RESULT})}`;
  // The comma keeps a returned function from being named after the variable.
  const keeping = [` ${RESULT}=(0,`, ")"] as const;
  if (body.type === "BlockStatement") {
    const directive = body.body.findLast((statement) => "directive" in statement && statement.directive);
    insertions.insert(directive?.end ?? body.start + 1, `;${opening}`);
    insertions.insert(body.end - 1, closing);
  } else insertions.wrap(body, `{${opening}return${keeping[0]}`, `${keeping[1]}${closing}}`);

  for (const part of own) {
    if (part.type === "ReturnStatement" && part.argument) insertions.wrap(part.argument, ...keeping);
    if ((part.type !== "AwaitExpression" && part.type !== "YieldExpression") || !part.argument) continue;
    // It begins with a name, since a bracket would continue a line before it that has no semicolon.
    insertions.wrap(part, `Array.of(${VALUE}=`, `,${PROBE}?.resume(${VALUE}))[0]`);
    insertions.wrap(part.argument, `(${VALUE}=(0,`, `),${PROBE}?.pause(${VALUE}),${VALUE})`);
  }
}
