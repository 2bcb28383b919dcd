import { db, findById } from "./db.js";
import { pageOf } from "./paging.js";

export function list({ query }) {
  const { keyword = "" } = query;
  return pageOf(
    db.customers,
    ({ name, contact }) => name.includes(keyword) || contact.includes(keyword),
    query,
  );
}

export function update({ id, body }) {
  return Object.assign(findById(db.customers, id), { enabled: Boolean(body.enabled) });
}
