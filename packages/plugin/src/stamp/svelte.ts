import { nameAfterFile, OWNER_ATTRIBUTE, STAMP_ATTRIBUTE } from "@showtell/library";
import { parseSync } from "oxc-parser";
import { loadCompiler } from "./compiler";
import { importsOf } from "./imports";
import { INSTANCE_MARK, instanceTarget, type Script } from "./svelte-state";
import { isStampable } from "./tags";
import type { Finder, Target } from "./target";
import { walk } from "./walk";

/** What the trees of Svelte 4 and 5 have in common. */
interface Node {
  type: string;
  name: string;
  start: number;
  attributes: { end: number }[];
}

interface Compiler {
  parse(code: string, options: { modern: boolean }): { fragment?: unknown; html?: unknown };
}

const HOST = /^(?:Regular|Svelte)?Element$/;
const COMPONENT = /^(?:Inline)?Component$/;
const BLOCK = /<!--[^]*?-->|(<(script|style)(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?(?<!\/)>)([^]*?)(?=<\/\2\s*>)/g;
/** Not a relative path, nor an alias such as `$lib` or `@/`. */
const PACKAGE = /^@?\w/;

export const findInSvelte: Finder = (file) => {
  const { markup, script, instance } = splitBlocks(file.code);
  const tree = parse(loadCompiler<Compiler>("svelte/compiler", file), markup);
  const imports = importsOf(parseSync("script.ts", script));
  const component = nameAfterFile(file.path);
  const lender = file.dev && tree && instance ? instanceTarget(instance, markup, component) : undefined;
  const targets: Target[] = lender ? [lender] : [];
  // A module script may export a snippet, which must not refer to an instance's variables.
  const marksInstance = lender && !/\bexport\s*\{/.test(script);

  walk<Node>(tree, ({ type, name, start, attributes }, ancestors) => {
    const end = (): number => attributes.at(-1)?.end ?? start + 1 + name.length;
    const mark = (): string =>
      marksInstance && !ancestors.some((outer) => HOST.test(outer.type)) ? INSTANCE_MARK : "";
    const at = (attribute: string): Target => ({
      start,
      component,
      insert: (stamp) => [[end(), ` ${attribute}="${stamp}"${mark()}`]],
    });
    if (HOST.test(type)) {
      if (name === "svelte:element") targets.push(at(STAMP_ATTRIBUTE));
      else if (isStampable(name)) targets.push({ ...at(STAMP_ATTRIBUTE), tag: name });
    } else if (COMPONENT.test(type) && PACKAGE.test(imports.get(name.split(".")[0]!) ?? "")) {
      // Svelte has no component tree in production, so a prop carries the stamp. Svelte 4 warns of it in development.
      if (!file.dev) targets.push(at(OWNER_ATTRIBUTE));
    }
  });
  return targets;
};

/** Blanks scripts and styles, keeping every offset, since they may need a preprocessor before they parse. */
function splitBlocks(code: string): { markup: string; script: string; instance?: Script } {
  let script = "";
  let instance: Script | undefined;
  const markup = code.replace(
    BLOCK,
    (comment, opening: string | undefined, tag: string, content = "", at: number) => {
      // An indented script is the child of an element, such as `svelte:head`.
      const isOwn =
        tag === "script" && (at === 0 || code[at - 1] === "\n") && !/\b(?:module|src|type)\b/.test(opening!);
      if (isOwn) instance ??= { text: content, start: at + opening!.length };
      if (tag === "script") script += `${content}\n`;
      return opening ? opening + " ".repeat(content.length) : comment;
    },
  );
  return { markup, script, instance };
}

function parse(compiler: Compiler, markup: string): unknown {
  try {
    const { fragment, html } = compiler.parse(markup, { modern: true });
    return fragment ?? html;
  } catch {
    return undefined;
  }
}
