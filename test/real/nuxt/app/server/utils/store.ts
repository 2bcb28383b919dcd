import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const FILE = "data/stock.json";

type Stock = { items: Item[]; movements: Movement[] };

const SEED: Stock = {
  items: [
    { sku: "BOX-S", name: "Small boxes", onHand: 140, reorderAt: 50 },
    { sku: "TAPE", name: "Packing tape", onHand: 24, reorderAt: 10 },
    { sku: "WRAP", name: "Bubble wrap", onHand: 6, reorderAt: 8 },
  ],
  movements: [
    { id: 1, sku: "BOX-S", change: 140, reason: "Opening count" },
    { id: 2, sku: "TAPE", change: 30, reason: "Opening count" },
    { id: 3, sku: "WRAP", change: 6, reason: "Opening count" },
    { id: 4, sku: "TAPE", change: -6, reason: "Packing bench" },
  ],
};

function save(stock: Stock) {
  mkdirSync("data", { recursive: true });
  writeFileSync(FILE, JSON.stringify(stock, null, 2));
}

export function readStock(): Stock {
  if (!existsSync(FILE)) save(SEED);
  return JSON.parse(readFileSync(FILE, "utf8"));
}

export function updateStock<Result>(change: (stock: Stock) => Result) {
  const stock = readStock();
  const result = change(stock);
  save(stock);
  return result;
}

export function findItem({ items }: Stock, sku?: string) {
  const item = items.find((each) => each.sku === sku);
  if (!item) throw createError({ statusCode: 404, message: "No such item" });
  return item;
}
