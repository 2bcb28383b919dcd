import { entryPath, readSession } from "@showtell/analysis";
import { messageOf } from "../parts/loading";
import type { Opened } from "../parts/opened";
import { entryOf, type Entries } from "./entries";
import type { Picked } from "./picking";
import { unwrap } from "./unwrap";

const MAX_JSON_MEGABYTES = 256;
const PART_OF_SESSION = /^(?:(?:session|events|remarks)\.json|REPORT\.md)$/;

export async function openFiles(picked: Picked): Promise<Opened> {
  const [path = "The folder"] = picked[0] ?? [];
  try {
    return await openEntries(await unwrap(new Map(picked.map(([name, file]) => [name, entryOf(file)]))));
  } catch (cause) {
    const advice = PART_OF_SESSION.test(path)
      ? ". It is only a part of a session: open its whole folder."
      : "";
    throw new Error(`${path.split("/")[0]}: ${messageOf(cause)}${advice}`, { cause });
  }
}

async function openEntries(entries: Entries): Promise<Opened> {
  const { session, warnings, root, extra } = await readSession({
    names: [...entries.keys()],
    async bytes(name) {
      const { size, blob } = entries.get(name)!;
      if (size > MAX_JSON_MEGABYTES * 2 ** 20) throw new Error(`${name} is over ${MAX_JSON_MEGABYTES} MB`);
      return new Uint8Array(await (await blob()).arrayBuffer());
    },
  });
  const files: Entries = new Map();
  for (const [name, entry] of entries) {
    const path = entryPath(name);
    if (path?.startsWith(root)) files.set(path.slice(root.length), entry);
  }
  for (const [name, bytes] of Object.entries(extra ?? {}))
    files.set(name, entryOf(new Blob([bytes.slice()])));

  const urls = new Map<string, Promise<string>>();
  async function toUrl(name: string): Promise<string> {
    const blob = await files.get(name)!.blob();
    // Browsers tell kinds of picture apart by content. None of these types can run, even in a tab of its own.
    const container = /\.(webm|mp4)$/.exec(name)?.[1];
    return URL.createObjectURL(blob.slice(0, blob.size, container ? `video/${container}` : "image/jpeg"));
  }
  return {
    session,
    warnings,
    files: new Set(files.keys()),
    urlOf(name) {
      if (!urls.has(name)) urls.set(name, toUrl(name));
      return urls.get(name)!;
    },
    close: () => urls.forEach((url) => url.then(URL.revokeObjectURL, () => {})),
  };
}
