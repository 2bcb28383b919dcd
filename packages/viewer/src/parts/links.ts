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

/** A recorded path is not trusted to stay in the project: it may be absolute, an address, or climb out. */
export function isInProject(file: string): boolean {
  return !/^[\\/]|:/.test(file) && !file.split(/[\\/]/).includes("..");
}

export function editorLink(editor: Editor, root: string, { file, line, column }: Place): string {
  const segments = `${root}/${file}`.toWellFormed().split(/[\\/]/).filter(Boolean);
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
