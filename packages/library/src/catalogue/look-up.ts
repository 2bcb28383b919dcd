import { basename } from "node:path";
import type { Catalogue, Catalogued } from "./catalogue";

const MAX_CANDIDATES = 10;

/** By `latest`, a name, or the start of an id. It only ever picks from the catalogue, so it cannot lead outside. */
export function lookUp(
  { copies, sessions, unreadable }: Catalogue,
  reference: string,
  dir: string,
): Catalogued {
  if (reference === "latest") {
    if (sessions[0]) return sessions[0];
    throw new Error(`There is no session in ${dir}. Record one, or add one with \`npx showtell import\`.`);
  }
  const exact =
    copies.find(({ name }) => name === reference) ??
    sessions.find(({ overview }) => overview.id === reference);
  if (exact) return exact;
  const broken = unreadable.find(({ path }) => basename(path) === reference);
  if (broken) throw new Error(`Cannot read ${reference}: ${broken.reason}`);

  const prefix = reference.toLowerCase();
  const candidates = sessions.filter(
    ({ overview }) => prefix && overview.id.toLowerCase().startsWith(prefix),
  );
  if (candidates.length === 1) return candidates[0]!;
  if (!candidates.length)
    throw new Error(
      `No session in ${dir} has the name or id "${reference}". \`npx showtell list\` shows them.`,
    );
  const lines = candidates.slice(0, MAX_CANDIDATES).map(({ overview, name }) => `  ${overview.id}  ${name}`);
  if (candidates.length > lines.length) lines.push(`  and ${candidates.length - lines.length} more`);
  throw new Error(
    [
      `"${reference}" is the start of ${candidates.length} sessions' ids. Give more of the id:`,
      ...lines,
    ].join("\n"),
  );
}
