/** Vite's `/@fs/` addresses, `file://` URLs, and code files under a home folder. */
const LOCAL_PATH =
  /(?:\/@fs|file:\/\/)\/[^\s"'`?:]{0,2}:?[^\s"'`?:]{1,400}|(?<![\w/.:-])(?:\/(?:Users|home|root)|[A-Z]:[\\/]{1,2}Users)[\\/][^\s"'`?:]{1,400}\.(?:[cm]?[jt]sx?|vue|svelte|py|rb|go|php)\b/g;

const HOME = /^(?:[A-Za-z]:)?\/(?:(?:mnt\/\w\/)?(?:Users|home)\/[^/]+|root)\//;
const PROJECT_FOLDERS = /\/(?:node_modules|packages|apps|src)\//;

/** An absolute path names the developer's machine and often the developer. */
export function hideLocalPaths(text: string): string {
  return text.replace(LOCAL_PATH, (match) => {
    const path = match.replace(/^(?:\/@fs|file:\/\/)/, "");
    return `${match.startsWith("/@fs") ? "/" : ""}…/${pathTail(path)}`;
  });
}

/** The part of an absolute path that probably lies inside the project. */
export function pathTail(absolutePath: string): string {
  const path = absolutePath
    .replace(/\\+/g, "/")
    .replace(/^\/(?=[A-Za-z]:)/, "")
    .replace(HOME, "/");
  const start = path.search(PROJECT_FOLDERS);
  return start >= 0 ? path.slice(start + 1) : path.split("/").filter(Boolean).slice(-2).join("/");
}
