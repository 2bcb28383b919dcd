import { db, newId, save } from "./db.js";
import { HttpError, validate } from "./http.js";

const PAGE_SIZE = 10;
const STATUSES = ["pending", "paid", "shipped", "cancelled"];

function present(order) {
  const customer = db.customers.find(({ id }) => id === order.customerId);
  const product = db.products.find(({ id }) => id === order.productId);
  const totalCents = product.priceCents * order.quantity;
  return { ...order, customer: customer.name, product: product.name, totalCents };
}

/** Deleted orders stay in the file, for the accountants. */
const isLive = (order) => !order.deletedAt;

export const liveOrders = () => db.orders.filter(isLive).map(present).reverse();

export const mentions = (order, text) =>
  `#${order.number} ${order.reference} ${order.customer} ${order.product}`
    .toLowerCase()
    .includes(text.trim().toLowerCase());

export function findOrder(id) {
  const order = db.orders.find((each) => each.id === id && isLive(each));
  if (!order) throw new HttpError(404, "This order no longer exists");
  return order;
}

function fieldsOf({ reference = "", customerId, productId, quantity, status, express, deliveryDate }) {
  validate(
    db.customers.some(({ id }) => id === customerId),
    "Choose a customer",
  );
  validate(
    db.products.some(({ id }) => id === productId),
    "Choose a product",
  );
  validate(Number.isInteger(quantity) && quantity > 0, "The quantity must be at least 1");
  validate(STATUSES.includes(status), "Choose a status");
  validate(/^\d{4}-\d\d-\d\d$/.test(deliveryDate), "Choose a delivery date");
  return { reference, customerId, productId, quantity, status, express: Boolean(express), deliveryDate };
}

export function listOrders({ query }) {
  const page = Math.max(1, Number(query.page) || 1);
  const matching = db.orders
    .map(present)
    .filter((order) => !query.status || order.status === query.status)
    .filter((order) => mentions(order, query.q ?? ""))
    .reverse();
  const visible = matching.filter(isLive);
  const offset = (page - 1) * PAGE_SIZE;
  return {
    items: visible.slice(offset, offset + PAGE_SIZE),
    total: visible.length,
    page,
    pageSize: PAGE_SIZE,
  };
}

export const getOrder = ({ id }) => present(findOrder(id));

export function createOrder({ body }) {
  const order = {
    id: newId("ord"),
    number: db.orders.at(-1).number + 1,
    ...fieldsOf(body),
    createdAt: new Date().toISOString(),
  };
  db.orders.push(order);
  save();
  return present(order);
}

export function updateOrder({ id, body }) {
  const order = Object.assign(findOrder(id), fieldsOf(body), { updatedAt: new Date().toISOString() });
  save();
  return present(order);
}

export function setStatus({ body: { ids, status } }) {
  validate(Array.isArray(ids) && STATUSES.includes(status), "Choose some orders and a status");
  for (const order of ids.map(findOrder))
    Object.assign(order, { status, updatedAt: new Date().toISOString() });
  save();
  return { updated: ids.length };
}

export function deleteOrder({ id }) {
  findOrder(id).deletedAt = new Date().toISOString();
  save();
}
