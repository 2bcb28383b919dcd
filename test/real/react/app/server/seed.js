import { createHash } from "node:crypto";

const CUSTOMERS = [
  ["Harbor Light Cafe", "Portland"],
  ["Birch & Thyme", "Seattle"],
  ["Northside Kitchen", "Chicago"],
  ["The Daily Grind", "Austin"],
  ["Juniper Hotel", "Denver"],
  ["Maple Street Bakery", "Boston"],
  ["Lighthouse Books", "San Diego"],
  ["Orchard Market", "Sacramento"],
];
const PRODUCTS = [
  ["House Blend, 1 kg", 2450],
  ["Ethiopia Guji, 1 kg", 3275],
  ["Colombia Decaf, 1 kg", 2690],
  ["Cold Brew Keg", 8900],
  ["Paper Filters, 500", 1215],
];
const STATUSES = ["shipped", "paid", "shipped", "pending", "paid", "cancelled", "pending"];
const DAY = 86_400_000;

const idOf = (prefix, index) =>
  `${prefix}_${createHash("sha256").update(`${prefix}${index}`).digest("hex").slice(0, 10)}`;

export function seed() {
  const customers = CUSTOMERS.map(([name, city], index) => ({ id: idOf("cus", index), name, city }));
  const products = PRODUCTS.map(([name, priceCents], index) => ({
    id: idOf("prd", index),
    name,
    priceCents,
  }));
  const orders = Array.from({ length: 34 }, (_, index) => {
    const placed = Date.UTC(2025, 1, 3, 17, 20) + index * (DAY + 420_000);
    return {
      id: idOf("ord", index),
      number: 1001 + index,
      reference: `PO-${4100 + index * 17}`,
      customerId: customers[(index * 3) % customers.length].id,
      productId: products[(index * 2) % products.length].id,
      quantity: 1 + ((index * 5) % 9),
      status: STATUSES[index % STATUSES.length],
      express: index % 6 === 0,
      deliveryDate: new Date(placed + 7 * DAY).toISOString().slice(0, 10),
      createdAt: new Date(placed).toISOString(),
    };
  });
  const comments = [
    [31, "Grace Hopper", "They asked for a coarser grind this time.", "2025-03-07T18:05:00.000Z"],
    [31, "Ada Lovelace", "Noted on the roast sheet.", "2025-03-07T19:40:00.000Z"],
    [28, "Grace Hopper", "Deliver to the side door before nine.", "2025-03-04T16:12:00.000Z"],
  ].map(([order, author, text, createdAt], index) => ({
    id: idOf("cmt", index),
    orderId: orders[order].id,
    author,
    text,
    createdAt,
  }));
  const settings = { storeName: "Fernwood Roasters", carrier: "ups", dailyDigest: true };
  return { customers, products, orders, comments, settings, sessions: [] };
}
