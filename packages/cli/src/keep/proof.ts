import { existsSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { toProof } from "@showtell/analysis/exports";
import type { Session } from "@showtell/format";
import {
  commitOf,
  proofOf,
  readHistory,
  readRunCode,
  readRunPicture,
  readRuns,
  runFolder,
  type Library,
} from "@showtell/library";

/** With `out`, the pictures are written beside that file. Otherwise the text links to where they are stored. */
export async function exportProof(session: Session, { dir }: Library, out?: string): Promise<string> {
  const { id } = session.info;
  const [run] = readRuns(dir, id);
  if (!run) throw new Error("That session has no proof yet. Run `showtell verify` first.");
  const proof = await proofOf(dir, id);
  const { recordedOn, test } = readHistory(dir, id);
  const root = readRunCode(dir, id, run.id)?.root ?? dirname(dir);

  function linkTo(picture: string): string {
    if (!out) return relative(".", join(runFolder(dir, id, run!.id), picture)).replaceAll(sep, "/");
    const name = `${basename(out).replace(/\.\w+$/, "")}-${picture}`;
    writeFileSync(join(dirname(out), name), readRunPicture(dir, id, run!.id, picture).data);
    return name;
  }

  return toProof(session, {
    run,
    proof,
    failedOn: recordedOn,
    // A proof is of the present code, which may have been committed since the run.
    passesOn: await commitOf(root),
    test: test && existsSync(join(root, test)) ? test.replaceAll(sep, "/") : undefined,
    linkTo,
  });
}
