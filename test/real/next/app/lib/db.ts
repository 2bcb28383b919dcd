import { mkdirSync } from "node:fs";
import { seed } from "./seed";

export type Value = string | number | null;

export interface Connection {
  dialect: "sqlite" | "postgres";
  query<Row>(sql: string, values?: Value[]): Promise<Row[]>;
}

async function openSqlite(): Promise<Connection> {
  const { default: Database } = await import("libsql");
  mkdirSync("data", { recursive: true });
  const database = new Database("data/app.db");
  database.exec("pragma journal_mode = wal; pragma foreign_keys = on; pragma busy_timeout = 5000");
  return {
    dialect: "sqlite",
    query: async <Row>(sql: string, values: Value[] = []) => database.prepare(sql).all(values) as Row[],
  };
}

async function openPostgres(connectionString: string): Promise<Connection> {
  const { Pool } = await import("pg");
  const pool = new Pool({ connectionString, max: 5 });
  pool.on("error", (error: Error) => console.warn(`Lost an idle database connection: ${error.message}`));
  return {
    dialect: "postgres",
    async query(sql, values = []) {
      let position = 0;
      const { rows } = await pool.query(
        sql.replaceAll("?", () => `$${++position}`),
        values,
      );
      return rows;
    },
  };
}

async function connect() {
  const url = process.env.DATABASE_URL;
  const connection = await (url ? openPostgres(url) : openSqlite());
  await seed(connection);
  return connection;
}

const shared = globalThis as { connection?: Promise<Connection> };

export async function query<Row>(sql: string, ...values: Value[]) {
  shared.connection ??= connect();
  return (await shared.connection).query<Row>(sql, values);
}

export async function queryOne<Row>(sql: string, ...values: Value[]): Promise<Row | undefined> {
  return (await query<Row>(sql, ...values))[0];
}

export const isDuplicate = (error: unknown) =>
  error instanceof Error && /unique constraint/i.test(error.message);
