// Proposes the plugin's `data` option. It is never applied for the person, since replays then rewrite that data.
import { readdirSync } from "node:fs";
import { posix } from "node:path";
import { isLoopbackHost } from "@showtell/format";
import { isDatabase } from "@showtell/library";
import { firstFile, firstScript, NOT_SOURCE, readText } from "./project";
import type { Step } from "./step";

const MAX_DEPTH = 3;
const TITLE =
  "if you wish, the plugin's `data` option, so that a fix on the server can be proved again and again";
const WHAT_IT_DOES =
  "The data is then saved when a recording starts. `verify` rewinds it to that copy for a live replay, and puts the present data back.";
/** libpq refuses the parameters that Prisma adds to the address. */
const ADDRESS = '"${DATABASE_URL%%[?]*}"';
const POSTGRES = `data: {
  save: 'pg_dump -Fc -f "$SHOWTELL_FILE" ${ADDRESS}',
  restore: 'pg_restore --clean --if-exists --single-transaction -d ${ADDRESS} "$SHOWTELL_FILE"',
}`;

/** None if the project shows no database, or its plugin takes no such option. */
export function dataSteps(plugin?: Step): Step[] {
  if (!plugin?.file || plugin.file.startsWith("webpack")) return [];
  const option = proposal();
  const isDone = /\b(?:with)?showtell\([^]*\bdata\b/i.test(readText(plugin.file) ?? "");
  return option
    ? [{ id: "data", title: TITLE, file: plugin.file, isDone, instructions: `${option}\n\n${WHAT_IT_DOES}` }]
    : [];
}

function proposal(): string | undefined {
  const schema = firstFile(["prisma/schema.prisma", "prisma/schema/schema.prisma", "schema.prisma"]);
  const config = [schema, firstScript("drizzle.config")].map((file) => readText(file) ?? "").join("\n");
  const engine = /(?:provider\s*=|dialect\s*:)\s*["'](postgres|mysql|sqlite|turso|mongodb|sqlserver)/.exec(
    config,
  )?.[1];
  const url = databaseUrl() ?? /["'](file:[^"']+|[^"']+\.(?:db|sqlite3?))["']/.exec(config)?.[1];
  const files = findDatabases();
  if (!engine || /sqlite|turso/.test(engine)) {
    // Prisma reads the path from its schema's folder.
    const named =
      url && !url.includes("://") && posix.join(posix.dirname(schema ?? "."), url.replace(/^file:/, ""));
    const paths = files.length ? files : engine && named ? [named] : [];
    return paths.length ? `data: ${JSON.stringify(paths).replaceAll('","', '", "')}` : undefined;
  }
  if (url && URL.canParse(url) && !isLoopbackHost(new URL(url).host || "localhost"))
    return "DATABASE_URL is not on this machine. Use a database of your own first: rewinding a shared one would undo other people's work.";
  return engine === "postgres"
    ? POSTGRES
    : 'data: { save: "a command that dumps it to $SHOWTELL_FILE", restore: "a command that loads that file" }';
}

function databaseUrl(): string | undefined {
  const files = [".env.development.local", ".env.local", ".env.development", ".env"].map(readText).join("\n");
  return process.env.DATABASE_URL ?? /^\s*(?:export )?DATABASE_URL\s*=\s*["']?([^\s"']+)/m.exec(files)?.[1];
}

function findDatabases(folder = ".", depth = 0): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isFile()) return /\.(?:db|sqlite)3?$/.test(path) && isDatabase(path) ? path : [];
    const isSkipped = NOT_SOURCE.test(entry.name) && entry.name !== ".data";
    return entry.isDirectory() && !isSkipped && depth < MAX_DEPTH ? findDatabases(path, depth + 1) : [];
  });
}
