import { json } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import type { Connect, Plugin } from "vite";

type Reply = [status: number, body: unknown];
type Route = (query: URLSearchParams, body: Record<string, string>) => Reply | Promise<Reply>;

const COUPONS: Record<string, number | "expired"> = { WELCOME: 10, SPRING: "expired" };
const SHIPPING_DAYS: Record<string, number> = { standard: 5, priority: 1 };
const REVIEWS = ["Even better in person.", "Survived the dishwasher.", "Arrived well packed."];
const REVIEW_COUNT = 1400;

const routes: Record<string, Route> = {
  "/api/coupon"(_query, { code = "" }) {
    const percent = COUPONS[code.toUpperCase()];
    if (typeof percent === "number") return [200, { coupon: { percent } }];
    return [422, { error: percent ? "code expired" : "unknown code" }];
  },
  "/api/orders"(_query, { shipping = "" }) {
    const days = SHIPPING_DAYS[shipping];
    if (!days) throw new Error(`no rate for shipping "${shipping}"; known: standard, priority`);
    return [201, { number: "KC-20417", days }];
  },
  async "/api/reviews"(query) {
    const count = Number(query.get("limit")) || REVIEW_COUNT;
    await sleep(count * 2);
    return [200, Array.from({ length: count }, (_, index) => REVIEWS[index % REVIEWS.length])];
  },
};

const handle: Connect.NextHandleFunction = async (request, response, next) => {
  const { pathname, searchParams } = new URL(request.url ?? "/", "http://localhost");
  const route = routes[pathname];
  if (!route) return next();
  let reply: Reply;
  try {
    const body = request.method === "POST" ? await json(request) : {};
    reply = await route(searchParams, body as Record<string, string>);
  } catch (error) {
    reply = [500, { error: (error as Error).message }];
  }
  response.writeHead(reply[0], { "content-type": "application/json" }).end(JSON.stringify(reply[1]));
};

/** The shop's back end, inside Vite's dev and preview servers. */
export function shopApi(): Plugin {
  return {
    name: "shop-api",
    configureServer: (server) => void server.middlewares.use(handle),
    configurePreviewServer: (server) => void server.middlewares.use(handle),
  };
}
