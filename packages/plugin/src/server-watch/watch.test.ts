// The probes and the watcher together, in a real server in a process of its own.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { project } from "../../../../test/support/project";
import { withProbes } from "../stamp/server-probes";

const ROUTE = `import { get, total } from "../../lib.mjs"
export const GET = async (url) => {
  const [a, b] = await Promise.all([get(url + "ok"), fetch(url + "gone")])
  try { JSON.parse("{") } catch { }
  return total([a.status, b.status])
}
export async function POST() {
  try {
    return await Promise.resolve().then(() => total(null))
  } finally {
    total([])
  }
}
export const DELETE = async () => later()
async function later() {
  await null
  return total(null)
}
export function PUT() {
  throw Object.assign(new Error("NEXT_REDIRECT"), { digest: "NEXT_REDIRECT;push;/" })
}
`;
const LIB = `export function total(rows) {
  const extra = { at: new Date(0), socket: new (class Socket {})() }
  if (!rows)
    throw new RangeError("no rows")
  return rows.reduce((sum, row) => sum + row, 0)
}
export async function get(url) {
  await null
  return fetch(url)
}
`;
const SERVER = `import { createServer } from "node:http";
import * as route from "./app/api/route.mjs";
import { watchThisThread } from "./watch.mjs";
const watch = watchThisThread();
const server = createServer(async ({ method, url, headers }, response) => {
  if (url !== "/api") return response.writeHead(url === "/ok" ? 200 : 404).end();
  response.end(String(await (async () => route[method]("http://" + headers.host + "/"))().catch(() => "threw")));
}).listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", async ([name, given]) => process.send((await watch[name](given)) ?? null));
`;

async function startServer() {
  const probed = (file, code) => [file, withProbes(file, code).toString()];
  const { root } = project(
    Object.fromEntries([probed("app/api/route.mjs", ROUTE), probed("lib.mjs", LIB), ["server.mjs", SERVER]]),
  );
  const entryPoints = [join(import.meta.dirname, "watch.ts")];
  buildSync({
    entryPoints,
    bundle: true,
    platform: "node",
    format: "esm",
    outfile: join(root, "watch.mjs"),
    external: ["yauzl", "pngjs", "jpeg-js"],
  });
  const child = fork(join(root, "server.mjs"), { execArgv: [] });
  onTestFinished(() => child.kill());
  const [port] = await once(child, "message");
  const call = async (...message) => (child.send(message), (await once(child, "message"))[0]);
  const send = async (method) => (await fetch(`http://127.0.0.1:${port}/api`, { method })).text();
  return { call, send, about: (method) => call("take", { method, path: "/api" }) };
}

const at = (file, line) => ({ file, line });

test("each request is told with its handler, what that reached and fetched, and what it threw or caught", async () => {
  const { call, send, about } = await startServer();
  expect([await send("GET"), await about("GET")]).toEqual(["604", null]);
  await call("renew");
  expect(await Promise.all(["GET", "POST", "PUT"].map(send))).toEqual(["604", "threw", "threw"]);

  expect(await about("GET")).toMatchObject({
    calls: [
      {
        name: "GET",
        role: "route handler",
        source: at("app/api/route.mjs", 2),
        reached: [{ name: "get" }, { name: "total" }],
      },
    ],
    requests: [
      { status: 404, source: at("app/api/route.mjs", 3) },
      { status: 200, source: at("lib.mjs", 9), callers: [at("app/api/route.mjs", 3)] },
    ],
    errors: [],
    caught: [expect.stringContaining("SyntaxError")],
  });
  expect((await about("POST")).errors).toMatchObject([
    { message: "RangeError: no rows", source: at("lib.mjs", 4), callers: [at("app/api/route.mjs", 9)] },
  ]);
  await send("DELETE");
  expect((await about("DELETE")).errors).toMatchObject([{ source: at("lib.mjs", 4) }]);
  expect(await about("PUT")).toMatchObject({ errors: [], caught: [] });
  expect(await about("GET")).toBeNull();
});

test("a trace counts the calls, and reads the local values on a line", async () => {
  const { call, send } = await startServer();
  await call("beginTrace", [at("lib.mjs", 5)]);
  expect(await send("GET")).toBe("604");
  const { functions, watched } = await call("takeTrace");
  expect(functions).toContainEqual({ file: "lib.mjs", line: 1, function: "total", count: 1 });
  expect(watched[0].runs[0]).toEqual({
    rows: [200, 404],
    extra: { at: "1970-01-01T00:00:00.000Z", socket: "[Socket]" },
  });
});
