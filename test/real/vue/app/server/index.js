import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import * as account from "./account.js";
import * as customers from "./customers.js";
import { refresh, save } from "./db.js";
import { ApiError } from "./errors.js";
import * as tickets from "./tickets.js";

const ROUTES = [
  ["POST /api/auth/login", account.login],
  ["POST /api/auth/logout", account.logout],
  ["GET /api/profile", account.profile],
  ["PUT /api/profile", account.updateProfile],
  ["GET /api/options", tickets.options],
  ["GET /api/overview", tickets.overview],
  ["GET /api/tickets", tickets.list],
  ["POST /api/tickets", tickets.create],
  ["PUT /api/tickets/:id", tickets.update],
  ["DELETE /api/tickets/:id", tickets.remove],
  ["GET /api/tickets/:id/comments", tickets.comments],
  ["POST /api/tickets/:id/comments", tickets.addComment],
  ["GET /api/customers", customers.list],
  ["PUT /api/customers/:id", customers.update],
].map(([route, handler]) => ({ pattern: new RegExp(`^${route.replace(":id", "([^/]+)")}$`), handler }));

async function handle(request) {
  const url = new URL(request.url, "http://localhost");
  const line = `${request.method} ${url.pathname}`;
  const route = ROUTES.find(({ pattern }) => pattern.test(line));
  const token = request.headers.authorization?.replace(/^Bearer /, "");
  if (route?.handler !== account.login) account.requireSignIn(token);
  if (!route) throw new ApiError(404, "接口不存在");

  const data = route.handler({
    token,
    id: line.match(route.pattern)[1],
    query: Object.fromEntries(url.searchParams),
    body: await readBody(request),
  });
  if (request.method !== "GET") save();
  return data ?? null;
}

async function readBody(request) {
  if (!request.headers["content-type"]?.includes("json")) return {};
  try {
    return (await json(request)) ?? {};
  } catch {
    throw new ApiError(400, "请求格式不正确");
  }
}

function failure(error) {
  if (error instanceof ApiError) return { code: error.code, data: null, message: error.message };
  console.error(error);
  return { code: 500, data: null, message: "服务器开小差了" };
}

createServer(async (request, response) => {
  refresh();
  const answer = await handle(request).then((data) => ({ code: 0, data, message: "success" }), failure);
  response.writeHead(200, { "content-type": "application/json; charset=utf-8", "cache-control": "no-store" });
  response.end(JSON.stringify(answer));
}).listen(Number(process.env.API_PORT), "127.0.0.1");
