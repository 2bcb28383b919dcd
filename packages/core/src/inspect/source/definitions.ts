import { escapeRegExp, type Source } from "@showtell/format";
import { viteBase } from "./dev-server";
import { LIBRARY, recallText } from "./original";
import { fromServedPath } from "./project-path";
import { loadScript } from "./scripts";
import { positionAt } from "./snippets";
import { loadSourceFile } from "./source-file";

/** One of the app's files, as it was written. */
export interface Written {
  file: string;
  text: string;
  /** As Vite serves it, with the address of each import. */
  served(): Promise<string | undefined>;
}

interface Definition {
  source: Source;
  within: Written;
  /** Its text, as far as its indentation tells. */
  body: string;
}

export async function readWritten(file: string): Promise<Written | undefined> {
  const text = recallText(file) ?? (await loadSourceFile(file)).text;
  return text ? { file, text, served: async () => (await loadSourceFile(file)).served?.text } : undefined;
}

/** The app's function of this name, if the file declares just one, or imports it. */
export async function definitionOf(
  name: string,
  within: Written,
  mayImport = true,
): Promise<Definition | undefined> {
  const { file, text } = within;
  const word = escapeRegExp(name);
  const asFunction = String.raw`function\*? +${word}\b`;
  const asValue = String.raw`(?:const|let) +${word}\b[^=\n]*= *(?:async\b|function\b|\(|\w+ *=>|use(?:Callback|Event)\b)`;
  const declared = [...text.matchAll(new RegExp(`${asFunction}|${asValue}`, "g"))];
  if (declared.length === 1) {
    const { index } = declared[0]!;
    const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", index) + 1))![0];
    const [body] = text.slice(index).split(new RegExp(String.raw`\n(?!${indent}[ \t)}\]]|\r?\n)`), 1);
    return { source: { file, ...positionAt(text, index), confidence: "exact" }, within, body: body! };
  }
  const imported = !declared.length && mayImport && (await importOf(name, within));
  return imported ? definitionOf(imported.name, imported.from, false) : undefined;
}

async function importOf(
  name: string,
  { text, served }: Written,
): Promise<{ name: string; from: Written } | undefined> {
  const word = escapeRegExp(name);
  const statement = new RegExp(
    String.raw`import[^;"']*?[{,]\s*(?:(\w+) as )?${word}\s*(?:,[^}]*)?\}\s*from\s*["']([^"']+)`,
  );
  if (!viteBase() || !statement.test(text)) return undefined;
  const [, exported = name, address] = statement.exec((await served()) ?? "") ?? [];
  if (!address?.startsWith(viteBase()!) || LIBRARY.test(address)) return undefined;
  const url = new URL(address, location.origin);
  const script = await loadScript(url.href);
  if (!script) return undefined;
  const file = await fromServedPath(decodeURI(url.pathname).slice(viteBase()!.length - 1));
  const written = script.map?.sourcesContent?.[0] ?? (script.map ? undefined : script.text);
  return written
    ? { name: exported, from: { file, text: written, served: async () => script.text } }
    : undefined;
}
