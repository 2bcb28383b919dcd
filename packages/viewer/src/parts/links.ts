import type { Source } from "@showtell/format";

export const EDITORS = {
  "VS Code": "vscode://file{path}:{line}:{column}",
  "VS Code Insiders": "vscode-insiders://file{path}:{line}:{column}",
  Cursor: "cursor://file{path}:{line}:{column}",
  Windsurf: "windsurf://file{path}:{line}:{column}",
  Zed: "zed://file{path}:{line}:{column}",
  WebStorm: "webstorm://open?file={path}&line={line}&column={column}",
  "IntelliJ IDEA": "idea://open?file={path}&line={line}&column={column}",
};

export type Editor = keyof typeof EDITORS;
export type Place = Pick<Source, "file" | "line" | "column">;

const SOURCE_TYPES = String.raw`[cm]?[jt]sx?|vue|svelte|astro|mdx|html|s?css|sass|less|py|rb|go|rs|java|kt|php|cs|exs?`;
const SOURCE_FILE = new RegExp(String.raw`\.(?:${SOURCE_TYPES})$`);
/** A folder may be a route's `(group)`, but a bracket that only encloses the path is no part of it. */
const PATH = String.raw`(?:[\p{L}\d_.@+$~\-[\]/]|\([\w.-]+\)(?=/))+\.(?:${SOURCE_TYPES})`;
/** A path with any line and column, or the report's `handler at :14`, which is in the file before it. */
const MENTION = new RegExp(
  String.raw`(?<=^|[\s("'<]|file://)(${PATH})(?::(\d+)(?::(\d+))?|(?![\w/]))|(?<=handler at ):(\d+)`,
  "gu",
);

/**
 * A recorded path is not trusted: it may be absolute, an address, or climb anywhere. It may climb only as it does in a
 * monorepo, which is at its start, and to a source file in no hidden folder.
 */
export function isLinkable(file: string): boolean {
  if (/^[\\/]|:/.test(file)) return false;
  const rest = file.replace(/^(?:\.\.[\\/])+/, "");
  const segments = rest.split(/[\\/]/);
  if (rest === file) return !segments.includes("..");
  return SOURCE_FILE.test(file) && !segments.some((segment) => segment.startsWith("."));
}

interface Mention {
  start: number;
  end: number;
  place: Place;
}

/**
 * The source lines that a text names. A server's stack has absolute paths, which count if they are under `root`.
 * `before` is the text that it continues.
 */
export function findMentions(text: string, root: string, before = ""): Mention[] {
  const earlier = before ? findMentions(before, root) : [];
  const mentions: Mention[] = [];
  for (const { 0: whole, 1: path, 2: line, 3: column, 4: handlerLine, index } of text.matchAll(MENTION)) {
    const isUnderRoot = root && path?.startsWith(`${root}/`);
    const file = isUnderRoot
      ? path!.slice(root.length + 1)
      : (path ?? (mentions.at(-1) ?? earlier.at(-1))?.place.file);
    // With neither a folder nor a line, it is more likely a name such as Next.js.
    if (!file || !isLinkable(file) || !/[/:]/.test(whole)) continue;
    const place = { file, line: Number(line ?? handlerLine) || null, column: Number(column) || null };
    mentions.push({ start: index, end: index + whole.length, place });
  }
  return mentions;
}

export function editorLink(editor: Editor, root: string, { file, line, column }: Place): string {
  const segments: string[] = [];
  for (const segment of `${root}/${file}`.toWellFormed().split(/[\\/]/)) {
    if (segment === "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
  }
  const path = segments.map((segment) => (/^[a-z]:$/i.test(segment) ? segment : encodeURIComponent(segment)));
  return EDITORS[editor]
    .replace("{line}", String(Number(line) || 1))
    .replace("{column}", String(Number(column) || 1))
    .replace("{path}", `/${path.join("/")}`);
}

/** The only recorded addresses that become links. */
export function isWebAddress(url: string): boolean {
  return /^https?:\/\//i.test(url);
}
