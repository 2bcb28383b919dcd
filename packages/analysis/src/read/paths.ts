const CLUTTER =
  /(?:^|\/)(?:__MACOSX\/|\._[^/]*$|\.DS_Store$|Thumbs\.db$|desktop\.ini$)|:Zone\.Identifier$|(?:^|\/)$/;
const ESCAPES = /^\/|^[a-z]:|(?:^|\/)\.\.(?:\/|$)|\0/i;

/** An entry's name with forward slashes, or nothing for a folder or an archiver's litter. Throws if it escapes. */
export function entryPath(name: string): string | undefined {
  const path = name.replaceAll("\\", "/").replace(/(?<=^|\/)\.\/+|(?<=\/)\/+/g, "");
  if (path !== "/" && ESCAPES.test(path))
    throw new Error(`the path ${JSON.stringify(name)} leads out of the session`);
  return CLUTTER.test(path) ? undefined : path;
}

/** The folder that wraps the session, with its slash. A person who zips a folder again moves it down a level. */
export function findRoot(paths: string[]): string | undefined {
  const roots = paths.flatMap((path) => /^(.*\/|)(?:session|events)\.json$/.exec(path)?.[1] ?? []);
  const [root] = roots.sort((a, b) => a.length - b.length);
  if (roots.some((other) => !other.startsWith(root!))) throw new Error("it holds more than one session");
  return root;
}
