import { db } from "./db.js";
import { liveOrders } from "./orders.js";

function summarize(orders) {
  const billed = orders.filter(({ status }) => status !== "cancelled");
  return { orders: billed.length, totalCents: billed.reduce((sum, order) => sum + order.totalCents, 0) };
}

const summarizeBy = (records, key) =>
  records.map((record) => ({
    ...record,
    ...summarize(liveOrders().filter((order) => order[key] === record.id)),
  }));

export const listCustomers = () => summarizeBy(db.customers, "customerId");

export const revenue = () => ({
  ...summarize(liveOrders()),
  products: summarizeBy(db.products, "productId"),
});
