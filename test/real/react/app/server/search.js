import { setTimeout as sleep } from "node:timers/promises";
import { liveOrders, mentions } from "./orders.js";

const LIMIT = 8;
/** Stands in for the hosted search index, which takes longer the more it has to rank. */
const MS_PER_HIT = 30;

export async function search({ query: { q = "" } }) {
  const hits = liveOrders().filter((order) => mentions(order, q));
  await sleep(hits.length * MS_PER_HIT);
  return { query: q, hits: hits.slice(0, LIMIT) };
}
