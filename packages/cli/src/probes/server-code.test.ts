import { expect, test } from "vitest";
import { project } from "../../../../test/support/project";
import { readServerCode, serverFunctionsIn } from "./server-code";

const routesIn = (files) =>
  serverFunctionsIn(new Map(Object.entries(files)), []).flatMap(({ routes, file, line }) =>
    routes.map((route) => `${route} ${file}:${line}`),
  );

test.each([
  'app.get("/orders/:id", signedIn,\n(request, response) => response.json(1))',
  'router.get("/orders/:id", catchErrors(\nasync (request: Request) => 1))',
  'fastify.route({ method: "GET", url: "/orders/:id",\nhandler() { return 1 } })',
  'const routes = {\n"GET /orders/:id"() { return 1 } }',
  'const routes = [["GET /orders/:id", show]]\nfunction show() { return 1 }',
])("the route and its handler are found in %s", (code) => {
  expect(routesIn({ "api.ts": code })).toEqual(["GET /orders/:id api.ts:2"]);
});

test("a handler is found in the module that it comes from, and a bare path gets the name of its file", () => {
  const list = "export function list() { return 1 }";
  expect(
    routesIn({
      "src/routes/orders.js": 'const orders = require("../orders");\nrouter.get("/", orders.list)',
      "src/routes/users/index.js": 'import { list } from "@/users.js";\nrouter.get("/:id", list)',
      "src/orders/index.js": list,
      "src/users.js": list,
    }),
  ).toEqual(["GET /orders src/orders/index.js:1", "GET /users/:id src/users.js:1"]);
});

test("a client's request, a stand-in for the server and a broken file give no route", async () => {
  const { root } = project({
    "src/api.js": 'export const load = (params) => client.get("/orders", params);',
    "src/mocks/handlers.js": 'http.get("/orders", () => json([]))',
    "server/broken.js": 'app.get("/half", (',
    "server/index.js": 'app.post("/orders", () => save())',
  });
  expect((await readServerCode(root, [])).flatMap(({ routes }) => routes)).toEqual(["POST /orders"]);
});
