import { randomBytes, randomUUID } from "node:crypto";
import { db } from "./store.js";

const STATUSES = ["draft", "sent", "overdue", "paid"];

export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

const customerOf = ({ customerId }) => db.customers.find(({ id }) => id === customerId);
const withCustomer = (invoice) => ({ ...invoice, customer: customerOf(invoice) });
const sum = (invoices) => invoices.reduce((total, { cents }) => total + cents, 0);

function findInvoice(id) {
  const invoice = db.invoices.find((each) => each.id === id);
  if (!invoice) throw new HttpError(404, "That invoice no longer exists.");
  return invoice;
}

function validate({ customerId, description, cents, status, dueOn, remind }) {
  if (!customerOf({ customerId })) throw new HttpError(422, "Choose a customer.");
  if (!description?.trim()) throw new HttpError(422, "Describe the work.");
  if (!Number.isInteger(cents) || cents <= 0) throw new HttpError(422, "Enter an amount above zero.");
  if (!/^\d{4}-\d\d-\d\d$/.test(dueOn)) throw new HttpError(422, "Choose a due date.");
  if (status && !STATUSES.includes(status)) throw new HttpError(422, "Choose a status.");
  return {
    customerId,
    description: description.trim(),
    cents,
    status: status || "draft",
    dueOn,
    remind: Boolean(remind),
  };
}

export const routes = {
  "POST /sessions"({ body }) {
    const user = db.users.find(({ email, password }) => email === body.email && password === body.password);
    if (!user) throw new HttpError(401, "The email or password is wrong.");
    const token = `planted${randomBytes(12).toString("hex")}`;
    db.sessions[token] = user.email;
    return { token };
  },
  "DELETE /sessions"({ token }) {
    delete db.sessions[token];
    return {};
  },
  "GET /me": ({ user }) => ({ name: user.name, email: user.email }),
  "GET /customers": () =>
    db.customers.map((customer) => {
      const invoices = db.invoices.filter(({ customerId }) => customerId === customer.id);
      const open = invoices.filter(({ status }) => status === "sent" || status === "overdue");
      return { ...customer, invoiceCount: invoices.length, openCents: sum(open) };
    }),
  "GET /summary": () => ({
    totals: STATUSES.map((status) => {
      const invoices = db.invoices.filter((invoice) => invoice.status === status);
      return { status, count: invoices.length, cents: sum(invoices) };
    }),
    latest: db.invoices.slice(-5).reverse().map(withCustomer),
  }),
  "GET /invoices"({ query }) {
    const { q = "", status, customer, offset = 0, limit = 50 } = query;
    const matches = db.invoices
      .map(withCustomer)
      .filter((each) => (!status || each.status === status) && (!customer || each.customerId === customer))
      .filter((each) =>
        `${each.number} ${each.customer.name} ${each.description}`.toLowerCase().includes(q.toLowerCase()),
      )
      .reverse();
    return { total: matches.length, items: matches.slice(Number(offset), Number(offset) + Number(limit)) };
  },
  "POST /invoices"({ body }) {
    const invoice = {
      ...validate(body),
      id: randomUUID(),
      number: `INV-${db.nextNumber++}`,
      createdAt: new Date().toISOString(),
    };
    db.invoices.push(invoice);
    return withCustomer(invoice);
  },
  "GET /invoices/:id": ({ id }) => ({
    ...withCustomer(findInvoice(id)),
    comments: db.comments.filter(({ invoiceId }) => invoiceId === id),
  }),
  "PATCH /invoices/:id"({ id, body }) {
    const invoice = findInvoice(id);
    return withCustomer(Object.assign(invoice, validate({ ...invoice, ...body })));
  },
  "DELETE /invoices/:id"({ id }) {
    const invoice = findInvoice(id);
    db.invoices = db.invoices.filter((each) => each !== invoice);
    db.comments = db.comments.filter(({ invoiceId }) => invoiceId !== id);
    return withCustomer(invoice);
  },
  "POST /invoices/:id/comments"({ id, body, user }) {
    if (!body.text?.trim()) throw new HttpError(422, "Write a comment first.");
    const comment = {
      id: randomUUID(),
      invoiceId: findInvoice(id).id,
      author: user.name,
      text: body.text.trim(),
      createdAt: new Date().toISOString(),
    };
    db.comments.push(comment);
    return comment;
  },
};
