import { execFile, execFileSync } from "node:child_process";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { freePort } from "./ports";

const VERSIONS = "/usr/lib/postgresql";

function programs() {
  const newestFirst = existsSync(VERSIONS) ? readdirSync(VERSIONS).sort((a, b) => b - a) : [];
  const bin = newestFirst
    .map((version) => join(VERSIONS, version, "bin"))
    .find((each) => existsSync(join(each, "initdb")));
  if (!bin) throw new Error("PostgreSQL is missing. Install Debian's package `postgresql`.");
  return bin;
}

/** PostgreSQL refuses to run as root. */
function account() {
  const id = (flag) => Number(execFileSync("id", [flag, "postgres"], { encoding: "utf8" }));
  return process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
}

/** Starts a real, empty server that asks for no password. `stop` also deletes its data. */
export async function startPostgres() {
  const [bin, user, port] = [programs(), account(), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), "showtell-postgres-"));
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (program, ...args) =>
    promisify(execFile)(join(bin, program), ["-D", join(folder, "data"), ...args], { cwd: folder, ...user });
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });

  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off`;
  try {
    await run("initdb", "--username=postgres", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync");
    await run("pg_ctl", "start", "--wait", "--log", join(folder, "log"), "-o", settings);
  } catch (error) {
    remove();
    throw error;
  }
  return {
    url: `postgres://postgres@127.0.0.1:${port}/postgres`,
    stop: () => run("pg_ctl", "stop", "--wait", "--mode=immediate").then(remove),
  };
}
