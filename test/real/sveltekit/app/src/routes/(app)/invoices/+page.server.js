import { formAction } from "$lib/server/api.js";

const PAGE_SIZE = 10;

const pathOf = (id) => `/invoices/${encodeURIComponent(id)}`;

export async function load({ depends, locals: { api }, url }) {
  depends("app:invoices", "app:comments");
  const param = (name) => url.searchParams.get(name) ?? "";
  const filters = { q: param("q"), status: param("status"), customer: param("customer") };
  const pageNumber = Math.max(1, parseInt(param("page")) || 1);
  const offset = (pageNumber - 1) * PAGE_SIZE;

  const [{ items, total }, customers, opened] = await Promise.all([
    api.get("/invoices", { ...filters, offset, limit: PAGE_SIZE }),
    api.get("/customers"),
    param("invoice") ? api.get(pathOf(param("invoice"))) : null,
  ]);
  const pageCount = Math.max(1, Math.ceil(total / PAGE_SIZE));
  return { invoices: items, total, pageNumber, pageCount, filters, customers, opened };
}

export const actions = {
  save: formAction(async ({ id, ...fields }, { locals: { api } }) => {
    const body = { ...fields, cents: Number(fields.cents), remind: fields.remind === "true" };
    return { invoice: await (id ? api.patch(pathOf(id), body) : api.post("/invoices", body)) };
  }),
  pay: formAction(async ({ id }, { locals: { api } }) => ({
    invoice: await api.patch(pathOf(id), { status: "paid" }),
  })),
  delete: formAction(async ({ id }, { locals: { api } }) => ({ invoice: await api.delete(pathOf(id)) })),
  comment: formAction(async ({ id, text }, { locals: { api } }) => ({
    comment: await api.post(`${pathOf(id)}/comments`, { text }),
  })),
};
