import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { HttpError, routes } from "./routes.js";
import { db, refresh, save } from "./store.js";

async function readJson(request) {
  try {
    return JSON.parse((await text(request)) || "{}");
  } catch {
    throw new HttpError(400, "The body is not JSON.");
  }
}

async function answer(request) {
  const url = new URL(request.url, "http://127.0.0.1");
  const [, resource, id, child] = url.pathname.split("/");
  const route = `${request.method} /${[resource, id && ":id", child].filter(Boolean).join("/")}`;
  const token = request.headers.authorization?.replace("Bearer ", "");
  const user = db.users.find(({ email }) => email === db.sessions[token]);
  if (!user && route !== "POST /sessions") throw new HttpError(401, "Sign in first.");
  if (!routes[route]) throw new HttpError(404, "Not found.");

  const query = Object.fromEntries(url.searchParams);
  const result = routes[route]({ id, query, user, token, body: await readJson(request) });
  if (request.method !== "GET") save();
  return result;
}

createServer(async (request, response) => {
  refresh();
  const send = (status, body) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  try {
    send(200, await answer(request));
  } catch (error) {
    if (!(error instanceof HttpError)) console.error(error);
    send(error.status ?? 500, { message: error.message });
  }
}).listen(Number(process.env.API_PORT), "127.0.0.1");
