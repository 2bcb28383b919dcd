import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { project } from "../../../../test/support/project";

const APP = {
  "package.json": '{"dependencies":{"vite":"*"}}',
  "vite.config.js": "export default { plugins: [] };\n",
};
const prisma = (provider) => ({ "prisma/schema.prisma": `datasource db {\n  provider = "${provider}"\n}` });

async function proposalFor({ root }, ...flags) {
  const { DATABASE_URL, ...env } = process.env;
  const { stdout } = await showtell(["init", "--json", "--agent", "claude", ...flags], { cwd: root, env });
  return JSON.parse(stdout).steps.find(({ id }) => id === "data");
}

test("a SQLite file is proposed as the data option, and never applied", async () => {
  const app = project({ ...APP, "db/notes.db": "not a database" });
  expect(await proposalFor(app)).toBeUndefined();
  execFileSync("sqlite3", [join(app.root, "db/app.sqlite"), "create table rows (x)"]);
  expect(await proposalFor(app, "--apply")).toMatchObject({
    status: "manual",
    instructions: expect.stringContaining('data: ["db/app.sqlite"]'),
  });
  expect(app.read("vite.config.js")).not.toContain("data");
  app.write("vite.config.js", 'export default { plugins: [showtell({ data: ["db"] })] };');
  expect((await proposalFor(app)).status).toBe("done");
});

test.each([
  [{ ...prisma("sqlite"), ".env": 'DATABASE_URL="file:./dev.db"' }, 'data: ["prisma/dev.db"]'],
  [
    { "drizzle.config.ts": 'export default { dialect: "sqlite", dbCredentials: { url: "./local.db" } }' },
    'data: ["local.db"]',
  ],
  [
    { ...prisma("postgresql"), ".env": "DATABASE_URL=postgres://me:planted0a1b2c3d@localhost/app" },
    "pg_dump",
  ],
  [{ "drizzle.config.ts": 'export default { dialect: "postgresql" }' }, "pg_restore --clean"],
  [
    { ...prisma("postgresql"), ".env": "DATABASE_URL=postgres://me:planted0a1b2c3d@db.example.com/app" },
    "not on this machine",
  ],
])("for %j, init says %s", async (files, words) => {
  const { instructions } = await proposalFor(project({ ...APP, ...files }));
  expect(instructions).toContain(words);
  expect(instructions).not.toContain("planted");
});
