import type * as z from "zod/mini";

/** Gives the text of a file in the sources folder, such as `stamps/3fa1c09b7e.json`, or undefined if it is missing. */
export type ReadSource = (path: string) => string | undefined | Promise<string | undefined>;

/** Reads and validates each file once. */
export function loaderOf<Value>(
  read: ReadSource,
  parse: (json: unknown) => Value,
): (path: string) => Promise<Value | undefined> {
  const loaded = new Map<string, Promise<Value | undefined>>();

  async function load(path: string): Promise<Value | undefined> {
    const text = await read(path);
    try {
      return text === undefined ? undefined : parse(JSON.parse(text));
    } catch (cause) {
      throw new Error(`Cannot read ${path} in the sources folder: ${reasonOf(cause)}`, { cause });
    }
  }

  return (path) => loaded.get(path) ?? loaded.set(path, load(path)).get(path)!;
}

function reasonOf(error: unknown): string {
  const { issues, message } = error as Partial<z.core.$ZodError>;
  return issues?.[0] ? `${issues[0].path.join(".")}: ${issues[0].message}` : String(message);
}
