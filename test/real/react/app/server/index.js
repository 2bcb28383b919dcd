import { createServer } from "node:http";
import { currentUser, logIn, logOut } from "./auth.js";
import { addComment, listComments } from "./comments.js";
import { db, refresh } from "./db.js";
import { HttpError, readJson } from "./http.js";
import { createOrder, deleteOrder, getOrder, listOrders, setStatus, updateOrder } from "./orders.js";
import { listCustomers, revenue } from "./reports.js";
import { search } from "./search.js";
import { updateSettings } from "./settings.js";

const routes = [
  ["POST /api/login", logIn],
  ["POST /api/logout", logOut],
  ["GET /api/me", ({ user }) => user],
  ["GET /api/orders", listOrders],
  ["POST /api/orders", createOrder],
  ["POST /api/orders/status", setStatus],
  ["GET /api/orders/:id", getOrder],
  ["PUT /api/orders/:id", updateOrder],
  ["DELETE /api/orders/:id", deleteOrder],
  ["GET /api/orders/:id/comments", listComments],
  ["POST /api/orders/:id/comments", addComment],
  ["GET /api/customers", listCustomers],
  ["GET /api/products", () => db.products],
  ["GET /api/revenue", revenue],
  ["GET /api/search", search],
  ["GET /api/settings", () => db.settings],
  ["PUT /api/settings", updateSettings],
].map(([route, handler]) => ({ pattern: new RegExp(`^${route.replace(":id", "([^/]+)")}$`), handler }));

async function dispatch(request, response) {
  const url = new URL(request.url, "http://localhost");
  const line = `${request.method} ${url.pathname}`;
  const route = routes.find(({ pattern }) => pattern.test(line));
  if (!route) throw new HttpError(404, "Not found");
  const user = currentUser(request);
  if (!user && route.handler !== logIn) throw new HttpError(401, "Please sign in");
  const [, id] = route.pattern.exec(line);
  const query = Object.fromEntries(url.searchParams);
  return route.handler({ request, response, user, id, query, body: await readJson(request) });
}

createServer(async (request, response) => {
  refresh();
  response.setHeader("Access-Control-Allow-Origin", process.env.APP_ORIGIN);
  response.setHeader("Access-Control-Allow-Credentials", "true");
  response.setHeader("Access-Control-Allow-Headers", "Content-Type");
  response.setHeader("Access-Control-Allow-Methods", "GET, POST, PUT, DELETE");
  response.setHeader("Cache-Control", "no-store");
  const send = (status, data) =>
    response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(data));
  if (request.method === "OPTIONS") return response.writeHead(204).end();
  try {
    const data = await dispatch(request, response);
    send(data === undefined ? 204 : 200, data);
  } catch (error) {
    if (error instanceof HttpError) return send(error.status, { message: error.message });
    console.error(error);
    send(500, { message: "Something went wrong" });
  }
}).listen(Number(process.env.API_PORT), "127.0.0.1");
