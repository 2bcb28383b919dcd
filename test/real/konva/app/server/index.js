import { createServer } from "node:http";
import { answer } from "./assistant.js";
import { currentUser, getSession, logIn } from "./auth.js";
import { deleteShape, getBoard, layOut, putShape, renameBoard } from "./board.js";
import { HttpError, readJson } from "./http.js";
import { invite, serveLive } from "./live.js";
import { thumbnail } from "./thumbnail.js";

const health = () => ({ ok: true });
const PUBLIC = [health, getSession, logIn];

const routes = [
  ["GET /", health],
  ["GET /api/session", getSession],
  ["POST /api/login", logIn],
  ["GET /api/board", getBoard],
  ["PUT /api/board", renameBoard],
  ["GET /api/board/thumbnail", thumbnail],
  ["PUT /api/shapes/:id", putShape],
  ["DELETE /api/shapes/:id", deleteShape],
  ["POST /api/layout", layOut],
  ["POST /api/invitations", invite],
  ["POST /api/assistant", answer],
].map(([route, handler]) => ({ pattern: new RegExp(`^${route.replace(":id", "([^/]+)")}$`), handler }));

async function dispatch(request, response) {
  const line = `${request.method} ${new URL(request.url, "http://localhost").pathname}`;
  const route = routes.find(({ pattern }) => pattern.test(line));
  if (!route) throw new HttpError(404, "Not found");
  const user = currentUser(request);
  if (!user && !PUBLIC.includes(route.handler)) throw new HttpError(401, "Please sign in");
  const [, id] = route.pattern.exec(line);
  return route.handler({ response, user, id, body: await readJson(request) });
}

const server = createServer(async (request, response) => {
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
    if (!response.headersSent) send(data === undefined ? 204 : 200, data);
  } catch (error) {
    if (error instanceof HttpError) return send(error.status, { message: error.message });
    console.error(error);
    send(500, { message: "Something went wrong" });
  }
});

serveLive(server);
server.listen(Number(process.env.API_PORT), "127.0.0.1");
