import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readExpectations, type Expectation } from "@showtell/analysis/replay";
import type { Session } from "@showtell/format";
import { makeIgnoredFolder, writeWhole, type Library } from "@showtell/library";

/** The id is hashed, since it comes from the session and may not be a safe file name. */
function pathOf({ dir }: Library, { info }: Session): string {
  return join(
    dir,
    ".runs",
    `expected-${createHash("sha256").update(info.id).digest("hex").slice(0, 16)}.json`,
  );
}

/** Notes what a session was last verified against, so that its exported test asserts the same. */
export function keepExpectations(library: Library, session: Session, expectations: Expectation[]): void {
  makeIgnoredFolder(library.dir);
  writeWhole(pathOf(library, session), `${JSON.stringify(expectations, null, 2)}\n`);
}

export function keptExpectations(library: Library, session: Session): Expectation[] {
  const path = pathOf(library, session);
  return existsSync(path) ? readExpectations(readFileSync(path, "utf8")) : [];
}
