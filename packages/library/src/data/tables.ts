import { lstatSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Row, Tables } from "@showtell/analysis";
import { isDatabase, query } from "./sqlite";

/** The table that has a row for each table of a database. */
export const SCHEMA = "sqlite_master";

const MAX_ROWS = 100_000;
const MAX_JSON_BYTES = 20e6;
const LIST_TABLES =
  "select name from pragma_table_list where schema = 'main' and type = 'table' and name not like 'sqlite_%'";

/** Adds the rows of the SQLite databases and JSON files at a path. Whatever else is there, or is too large, is left out. */
export async function readTables(path: string, name: string, tables: Tables): Promise<void> {
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (stats?.isDirectory())
    for (const entry of readdirSync(path))
      await readTables(join(path, entry), posix.join(name, entry), tables);
  else if (stats?.isFile() && isDatabase(path)) await readDatabase(path, tables);
  else if (stats?.isFile() && path.endsWith(".json") && stats.size < MAX_JSON_BYTES)
    addObjects(JSON.parse(readFileSync(path, "utf8")), name, tables);
}

async function readDatabase(path: string, tables: Tables): Promise<void> {
  for (const row of await query(path, "select name, sql from sqlite_master where type = 'table'"))
    addRow(row, SCHEMA, tables);
  for (const { name } of (await query(path, LIST_TABLES)) as { name: string }[]) {
    const rows = await query(path, `select * from "${name.replaceAll('"', '""')}" limit ${MAX_ROWS}`);
    if (rows.length < MAX_ROWS) for (const row of rows) addRow(row, name, tables);
  }
}

/** Each object is a row, in a table that is named for the key which it stands under. */
function addObjects(value: unknown, name: string, tables: Tables): void {
  if (typeof value !== "object" || value === null) return;
  for (const row of Array.isArray(value)
    ? value.filter((item) => typeof item !== "object").map((item) => ({ item }))
    : [value])
    addRow(row, name, tables);
  for (const [key, inner] of Object.entries(value))
    addObjects(inner, /^[a-z_]+$/i.test(key) ? key : name, tables);
}

function addRow(fields: object, name: string, tables: Tables): void {
  const row = Object.entries(fields).filter(([, value]) => value === null || typeof value !== "object");
  if (!tables.has(name)) tables.set(name, []);
  tables.get(name)!.push(Object.fromEntries(row) as Row);
}
