import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { hashSources, keepSourceHashes } from "../sources/source-hashes";
import { changedSourcesSince, createHandOff, forgetSignIns, openLibrary, readSignIn, writeSignIn } from "..";

const ORIGIN = "http://localhost:5173";
let scratch: string;

beforeEach(() => {
  scratch = mkdtempSync(join(tmpdir(), "showtell-"));
  vi.stubEnv("XDG_STATE_HOME", join(scratch, "state"));
  return () => rmSync(scratch, { recursive: true });
});

test("a sign-in is private to its user and its origin, and lasts 7 days", () => {
  const aged = (days: number) => ({
    origin: ORIGIN,
    saved_at: new Date(Date.now() - days * 86_400_000).toISOString(),
    cookies: [],
    local: { token: "abc" },
    session: {},
  });
  const path = join(scratch, "state/showtell/sign-ins", `${encodeURIComponent(ORIGIN)}.json`);
  writeSignIn(aged(6.9));
  expect([path, dirname(path)].map((one) => statSync(one).mode & 0o777)).toEqual([0o600, 0o700]);
  expect(readSignIn(ORIGIN)?.local).toEqual({ token: "abc" });
  expect([readSignIn("http://localhost:5174"), forgetSignIns("http://localhost:5174")]).toEqual([
    undefined,
    0,
  ]);
  writeSignIn(aged(7.1));
  expect([readSignIn(ORIGIN), existsSync(path)]).toEqual([undefined, false]);
  writeFileSync(path, '{"token": abc');
  expect([readSignIn(ORIGIN), forgetSignIns()]).toEqual([undefined, 1]);
});

test("a hand-off that is open to the network keeps a sign-in only from this machine", async () => {
  const handOff = createHandOff({ root: scratch, library: openLibrary(scratch), anyHost: true, token: "t" });
  const send = (origin: string, peer: string, body = '{"local":{},"session":{}}', token = "t") => {
    const headers = {
      host: new URL(origin).host,
      origin,
      "x-showtell-token": token,
      "x-showtell-sign-in": origin,
    };
    return handOff(new Request(origin, { method: "PUT", headers, body }), peer);
  };
  expect((await send(ORIGIN, "192.0.2.1")).status).toBe(403);
  expect((await send("http://app.test", "::1")).status).toBe(403);
  expect((await send(ORIGIN, "::1", undefined, "wrong")).status).toBe(403);
  expect(await (await send(ORIGIN, "::1", "{abc")).json()).toEqual({ error: "the sign-in cannot be read" });
  expect(forgetSignIns()).toBe(0);
  await send(ORIGIN, "::1");
  expect(readSignIn(ORIGIN)).toBeDefined();
});

test.each([
  ["a repository", ["../api/server.py", "gone.css", "new.vue", "src/a.ts"]],
  ["a plain folder", ["gone.css", "new.vue", "src/a.ts"]],
])("the changed sources of %s are known", async (kind, files) => {
  const root = join(scratch, "web");
  const library = join(root, ".showtell");
  function write(text: string, ...paths: string[]) {
    for (const path of paths) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), text);
    }
  }
  if (kind === "a repository") execFileSync("git", ["init", "-q", scratch]);
  const edited = ["src/a.ts", "../api/server.py", "db.json", "node_modules/x/index.js"];
  write("old", ...edited, "same.ts", "gone.css");
  expect(await changedSourcesSince(library, "id")).toBeUndefined();
  keepSourceHashes(library, "id", root, (await hashSources(root))!);
  write("old", "same.ts");
  write("new", ...edited, "new.vue");
  rmSync(join(root, "gone.css"));
  expect(await changedSourcesSince(library, "id")).toEqual({ root, files });
});
