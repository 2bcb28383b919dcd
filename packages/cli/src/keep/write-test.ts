import { copyFileSync, existsSync, mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { inputsPathOf, titleOf, writeSpec, type Inputs } from "@showtell/analysis/kept";
import type { Session } from "@showtell/format";
import { hashOf, writeWhole } from "@showtell/library";
import { movePaths, readInputs, writeInputs } from "@showtell/replay";
import type { Proven } from "./prove";

const MAX_NAME_WORDS = 6;

/** Writes the spec, its inputs and the files that those name. The spec is the first of the returned paths. */
export function writeTest(
  out: string,
  session: Session,
  { inputs, calls }: Proven,
  reset?: string,
): { files: string[]; inputs: Inputs } {
  const spec = choosePath(out, titleOf(session, inputs), session.info.id);
  const inputsPath = inputsPathOf(spec);
  const text = writeSpec({ session, inputs, calls, inputsName: basename(inputsPath), reset });
  const files = [spec, inputsPath];
  const moved = movePaths(structuredClone(inputs), (file) => {
    // An app sees a picked file's name, so a second file of one name goes into a folder of its own.
    const isTaken = files.some((other) => basename(other) === basename(file));
    const folder = join(spec.replace(/spec\.ts$/, "files"), isTaken ? String(files.length) : "");
    mkdirSync(folder, { recursive: true });
    files.push(join(folder, basename(file)));
    copyFileSync(file, files.at(-1)!);
    return files.at(-1)!;
  });
  writeWhole(spec, text);
  writeInputs(inputsPath, { ...moved, source: { ...moved.source, spec: hashOf(text) } });
  return { files, inputs: moved };
}

/** Never the path of another test, nor of this session's once someone has edited that. */
function choosePath(out: string, title: string, sessionId: string): string {
  const words = title
    .toLowerCase()
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{N}]+/gu) ?? ["session"];
  const stem = [...words.slice(0, MAX_NAME_WORDS).join("-")].slice(0, 50).join("");
  for (let copy = 1; ; copy++) {
    const spec = join(out, `${stem}${copy > 1 ? `-${copy}` : ""}.spec.ts`);
    if (!existsSync(spec) && !existsSync(inputsPathOf(spec))) return spec;
    const source = sourceOf(inputsPathOf(spec));
    if (source?.session !== sessionId) continue;
    if (!existsSync(spec) || hashOf(readFileSync(spec, "utf8").replaceAll("\r\n", "\n")) === source.spec)
      return spec;
    throw new Error(
      `${spec} was kept from this session, and has been edited since. To write it anew, delete it first.`,
    );
  }
}

function sourceOf(path: string): Inputs["source"] | undefined {
  try {
    return readInputs(path).source;
  } catch {
    return undefined;
  }
}
