// `node database.js dump|load <file or postgres URL>`, with JSON on stdout or stdin.
// It is a program of its own, so that a test never holds the app's database open, and can wait for it without `await`.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";

const require = createRequire(new URL("../stacks/", import.meta.url));

function sqlite(file) {
  const db = new (require("libsql"))(file);
  db.exec("pragma busy_timeout = 5000; pragma foreign_keys = off");
  return {
    query: (sql, values = []) => db.prepare(sql).all(values),
    close: () => db.close(),
    tables: "select name from sqlite_master where type = 'table' and name not like 'sqlite_%'",
    counters: "select name, seq as value from sqlite_sequence",
    setCounter: "update sqlite_sequence set seq = ?2 where name = ?1",
    mark: "?",
  };
}

async function postgres(url) {
  const client = new (require("pg").Client)(url);
  await client.connect();
  await client.query("set session_replication_role = replica");
  return {
    query: async (sql, values) => (await client.query(sql, values)).rows,
    close: () => client.end(),
    tables: "select tablename as name from pg_tables where schemaname = 'public'",
    counters:
      "select sequencename as name, last_value as value from pg_sequences where schemaname = 'public'",
    setCounter: "select setval($1, $2)",
    mark: "$",
  };
}

async function dump(db) {
  const tables = {};
  for (const { name } of await db.query(`${db.tables} order by 1`))
    tables[name] = await db.query(`select * from "${name}" order by 1`);
  console.log(JSON.stringify({ tables, counters: await db.query(db.counters) }));
}

async function load(db) {
  const { tables, counters } = await json(process.stdin);
  for (const [name, rows] of Object.entries(tables)) {
    await db.query(`delete from "${name}"`);
    for (const values of rows.map(Object.values))
      await db.query(`insert into "${name}" values (${values.map((_, at) => db.mark + (at + 1))})`, values);
  }
  for (const { name, value } of counters) await db.query(db.setCounter, [name, value]);
}

const [command, target] = process.argv.slice(2);
const db = await (/^postgres/.test(target) ? postgres : sqlite)(target);
await db.query("begin");
await { dump, load }[command](db);
await db.query("commit");
await db.close();
