import { createHash, randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { fetchPackage } from "./fetch-package";
import { PARTS } from "./parts";

export const HOW_TO_INSTALL_SPEECH = "Run `npx showtell transcribe --install`, which fetches 57 MB once.";

const FILES = PARTS.flatMap(({ files }) => files);
const TAR_BLOCK = 512;

function digestOf(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("hex");
}

/** Some of the files are code that will be run, so each is checked against its digest before every use. */
export async function checkModel(folder: string): Promise<void> {
  for (const [, name, sha256] of FILES) {
    const bytes = await readFile(join(folder, name)).catch(() => undefined);
    if (!bytes) throw new Error(`The recogniser's ${name} is missing. ${HOW_TO_INSTALL_SPEECH}`);
    if (digestOf(bytes) !== sha256)
      throw new Error(`The recogniser's ${name} is damaged. ${HOW_TO_INSTALL_SPEECH}`);
  }
}

/** Installs from npm or a copy, only once every file has passed its check. False if it was already installed. */
export async function installModel(
  folder: string,
  { copy, onProgress }: { copy?: string; onProgress(fraction: number): void },
): Promise<boolean> {
  if (
    await checkModel(folder).then(
      () => true,
      () => false,
    )
  )
    return false;
  const draft = join(dirname(folder), `.installing-${randomUUID()}`);
  await mkdir(draft, { recursive: true });
  try {
    if (copy) await copyInto(draft, copy);
    else await fetchInto(draft, onProgress);
    await mkdir(folder, { recursive: true });
    // The first file is moved last, since its presence marks the recogniser as installed.
    for (const [, name] of FILES.toReversed()) await rename(join(draft, name), join(folder, name));
    return true;
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function copyInto(draft: string, copy: string): Promise<void> {
  await checkModel(copy);
  for (const [, name] of FILES) await writeFile(join(draft, name), await readFile(join(copy, name)));
}

async function fetchInto(draft: string, onProgress: (fraction: number) => void): Promise<void> {
  const total = PARTS.reduce((sum, { bytes }) => sum + bytes, 0);
  let done = 0;
  for (const part of PARTS) {
    onProgress(done / total);
    const archive = await fetchPackage(part, draft);
    done += part.bytes;
    for (const [path, name, sha256] of part.files) {
      const bytes = fileInTar(archive, `package/${path}`);
      if (!bytes || digestOf(bytes) !== sha256)
        throw new Error(
          `${part.name} ${part.version} came without the expected ${path}. Nothing was installed.`,
        );
      await writeFile(join(draft, name), bytes);
    }
  }
  onProgress(1);
}

/** Each entry is a block with its name and its size in octal, and then its bytes in whole blocks. */
function fileInTar(archive: Buffer, path: string): Buffer | undefined {
  for (let at = 0; at < archive.length;) {
    const name = archive.toString("utf8", at, at + 100).split("\0")[0];
    const size = parseInt(archive.toString("ascii", at + 124, at + 136), 8) || 0;
    at += TAR_BLOCK;
    if (name === path) return archive.subarray(at, at + size);
    at += Math.ceil(Math.max(0, size) / TAR_BLOCK) * TAR_BLOCK;
  }
  return undefined;
}
