import type { Connection, Value } from "./db";
import { hashPassword } from "./passwords";

const schema = (id: string) => [
  `users (id ${id}, email text not null unique, name text not null, password_hash text not null)`,
  `sessions (token text primary key, user_id integer not null references users)`,
  `claims (id ${id}, owner_id integer not null references users, title text not null,
    status text not null default 'draft', unique (owner_id, title))`,
  `expenses (id ${id}, claim_id integer not null references claims on delete cascade,
    description text not null, category text not null, spent_on text not null, receipt text unique,
    currency text not null, paid integer not null, cents integer not null)`,
  `comments (id ${id}, claim_id integer not null references claims on delete cascade,
    author_id integer not null references users, body text not null)`,
];

const USERS = [
  ["ada@example.com", "Ada Lovelace"],
  ["grace@example.com", "Grace Hopper"],
  ["alan@example.com", "Alan Turing"],
];

const CLAIMS = [
  [1, "Chicago trade fair", "approved"],
  [1, "Denver client visit", "submitted"],
  [1, "Berlin conference", "draft"],
  [1, "Home office", "draft"],
  [2, "Team offsite", "submitted"],
  [2, "Recruiting lunch", "submitted"],
  [3, "Lab supplies", "submitted"],
];

const EXPENSES = [
  [1, "Flight to Chicago", "Travel", "2025-03-10", "R-1001", "USD", 38420, 38420],
  [1, "Lakeside Hotel", "Lodging", "2025-03-12", "R-1002", "USD", 45600, 45600],
  [2, "Flight to Denver", "Travel", "2025-04-28", "R-1003", "USD", 29150, 29150],
  [2, "Dinner with the client", "Meals", "2025-04-29", "R-1004", "USD", 8640, 8640],
  [2, "Union Station Inn", "Lodging", "2025-04-30", "R-1005", "USD", 31800, 31800],
  [3, "Flight to Berlin", "Travel", "2025-05-12", "R-1006", "USD", 74200, 74200],
  [3, "Airport train", "Travel", "2025-05-13", "R-1007", "EUR", 1250, 1350],
  [4, "Desk lamp", "Supplies", "2025-05-02", "R-1008", "USD", 4599, 4599],
  [5, "Cabin rental", "Lodging", "2025-04-14", "R-1009", "USD", 62000, 62000],
  [5, "Groceries", "Meals", "2025-04-14", "R-1010", "USD", 14375, 14375],
  [6, "Lunch with a candidate", "Meals", "2025-05-06", "R-1011", "USD", 6820, 6820],
  [7, "Soldering station", "Supplies", "2025-04-03", "R-1012", "USD", 21900, 21900],
];

const COMMENTS = [
  [1, 2, "Approved, thanks for the receipts."],
  [2, 2, "Who came to the dinner?"],
];

export async function seed(db: Connection) {
  const id = db.dialect === "sqlite" ? "integer primary key autoincrement" : "serial primary key";
  for (const table of schema(id)) await db.query(`create table if not exists ${table}`);
  if ((await db.query("select id from users limit 1")).length) return;

  async function insert(into: string, rows: Value[][]) {
    for (const row of rows) await db.query(`insert into ${into} values (${row.map(() => "?")})`, row);
  }
  await insert(
    "users (email, name, password_hash)",
    USERS.map(([email, name]) => [email, name, hashPassword("correct-horse-battery-9", email)]),
  );
  await insert("claims (owner_id, title, status)", CLAIMS);
  await insert(
    "expenses (claim_id, description, category, spent_on, receipt, currency, paid, cents)",
    EXPENSES,
  );
  await insert("comments (claim_id, author_id, body)", COMMENTS);
}
