// Sessions get passed on in whatever a mail program, a tracker or a shell makes of them.
import { entryPath, findRoot } from "@showtell/analysis";
import { describeNonSession, kindOfFile, SNIFFED_BYTES } from "@showtell/format";
import { unpackTar } from "modern-tar";
import { entryOf, type Entries, type Entry } from "./entries";
import { zipEntries } from "./zip";

const MAX_WRAPPINGS = 4;
/** All but a zip's outermost layer is unpacked into memory. */
const MAX_UNPACKED_MEGABYTES = 1024;
const ARCHIVE = /\.(?:zip|tar|t?gz)$/i;

/** The session's own files, from inside any zips, tars and gzips. Throws, saying what it is, for another kind of file. */
export async function unwrap(entries: Entries, depth = 0): Promise<Entries> {
  const names = [...entries.keys()].filter((name) => entryPath(name) !== undefined);
  if (!names.length) throw new Error("it holds no files");
  if (findRoot(names.map((name) => entryPath(name)!)) !== undefined) return entries;
  const [name, other] = names.length === 1 ? names : names.filter((one) => ARCHIVE.test(one));
  if (other) throw new Error("it holds several archives; open one of them");
  if (!name) return entries;
  if (depth > MAX_WRAPPINGS) throw new Error(`it is wrapped more than ${MAX_WRAPPINGS} times`);

  const entry = entries.get(name)!;
  if (depth) checkSize(entry.size);
  const inner = await openWrapping(name, entry, depth);
  return inner ? unwrap(inner, depth + 1) : entries;
}

/** Nothing for JSON, which may be a tape. */
async function openWrapping(name: string, entry: Entry, depth: number): Promise<Entries | undefined> {
  const blob = await entry.blob();
  const kind = kindOfFile(new Uint8Array(await blob.slice(0, SNIFFED_BYTES).arrayBuffer()));
  switch (kind) {
    case "json":
      return undefined;
    case "zip":
      return zipEntries(blob);
    case "tar":
      return tarEntries(blob);
    case "gzip":
      return new Map([[name.replace(/\.gz$/i, ""), entryOf(await gunzip(blob))]]);
    default:
      throw new Error(describeNonSession(kind, depth ? `${name}, inside it,` : "it"));
  }
}

async function tarEntries(tar: Blob): Promise<Entries> {
  const items = await unpackTar(tar.stream(), { strict: true }).catch((cause: unknown) => {
    throw new Error("the tar is damaged or cut short", { cause });
  });
  return new Map(
    items
      .filter(({ header }) => header.type === "file")
      .map(({ header, data }) => [header.name, entryOf(new Blob(data ? [data] : []))]),
  );
}

async function gunzip(packed: Blob): Promise<Blob> {
  const reader = packed.stream().pipeThrough(new DecompressionStream("gzip")).getReader();
  const parts: BlobPart[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read().catch((cause: unknown) => {
      throw new Error("the gzip is damaged or cut short", { cause });
    });
    if (!value) return new Blob(parts);
    size += value.length;
    checkSize(size);
    parts.push(value);
  }
}

function checkSize(bytes: number): void {
  if (bytes > MAX_UNPACKED_MEGABYTES * 2 ** 20)
    throw new Error(`it unpacks to more than ${MAX_UNPACKED_MEGABYTES} MB; unpack it first`);
}
