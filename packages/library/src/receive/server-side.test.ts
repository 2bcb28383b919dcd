import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { withoutSecretValues, withoutServerSecrets } from "../disk/server-secrets";
import { readRoutes } from "./route-files";

const PROJECTS = {
  "svelte.config.js": {
    "GET /orders/__data.json?page=2": "src/routes/(app)/orders/+page.server.ts",
    "POST /orders?/save": "src/routes/(app)/orders/+page.server.ts",
    "GET /orders": "src/routes/(app)/orders/+server.ts",
    "GET /__data.json": "src/routes/+page.server.js",
    "GET /api/7": "src/routes/api/[id]/+server.js",
    "GET /api/new": "src/routes/api/new/+server.js",
  },
  "next.config.mjs": {
    "POST /api/cart/3": "src/app/api/cart/[id]/route.ts",
    "GET /api/files/a/b": "src/app/api/files/[...path]/route.ts",
    "GET /cart?_rsc=1a": "src/app/(shop)/cart/page.tsx",
    "GET /api/old": "pages/api/old/index.js",
  },
  "nuxt.config.ts": {
    "GET /api/todos": "server/api/todos/index.get.ts",
    "POST /api/todos": "server/api/todos/index.post.ts",
    "GET /feed.xml": "server/routes/feed.xml.ts",
  },
};

function projectWith(files) {
  const root = mkdtempSync(join(tmpdir(), "routes-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const file of files) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), "");
  }
  return root;
}

test.each(Object.entries(PROJECTS))(
  "beside %s, each request gets the file of its route",
  async (config, routes) => {
    const fileOf = await readRoutes(projectWith([config, ...Object.values(routes)]));
    for (const [request, file] of [...Object.entries(routes), ["GET /no/such/route", undefined]]) {
      const [method, path] = request.split(" ");
      expect(fileOf({ method, path }), request).toBe(file);
    }
  },
);

test("a folder that only looks like a framework's is no route", async () => {
  const fileOf = await readRoutes(projectWith(["server/routes/orders.js"]));
  expect(fileOf({ method: "GET", path: "/orders" })).toBeUndefined();
});

test("the server's own secrets are removed from what it tells", () => {
  const environment = { STRIPE_KEY: "open-Sesame-42", API_PORT: "4000" };
  const url = "http://localhost:4000/open-Sesame-42/hooks/T0a1B2c3D4e5F6g7H8i9J0kLmN?offset=1";
  expect(withoutServerSecrets(url, environment)).toMatch(
    /^http:\/\/localhost:4000\/\[redacted\]\S*\[redacted\]\?offset=1$/,
  );
});

test("no value of the server's environment is told, whatever its name", () => {
  const environment = {
    PEPPER: "correct/horse",
    HOOK: "https://hooks.example.com/T01/plainwords",
    API: "http://localhost:4000/api/v1",
    VITE_TITLE: "Gardening",
  };
  const told = (text) => withoutServerSecrets(text, environment);
  expect(told("Bad correct/horse in Gardening")).toBe("Bad [redacted] in Gardening");
  expect(told(`${environment.API}/rain?id=correct%2Fhorse`)).toBe(`${environment.API}/rain?id=[redacted]`);
  expect(told(environment.HOOK)).toBe("https://hooks.example.com/[redacted]");
  expect(
    withoutSecretValues({ signer: "correct/horse", user: { password: "x1" }, count: 2 }, environment),
  ).toEqual({
    signer: "[redacted]",
    user: { password: "[redacted]" },
    count: 2,
  });
});
