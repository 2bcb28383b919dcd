import { randomUUID } from "node:crypto";
import { db, findById } from "./db.js";
import { ApiError } from "./errors.js";
import { pageOf } from "./paging.js";

const EDITABLE = ["title", "description", "customerId", "assigneeId", "priority", "status", "dueDate"];

const editableOf = (body) =>
  Object.fromEntries(Object.entries(body).filter(([key]) => EDITABLE.includes(key)));
const nameOf = (rows, id) => rows.find((row) => row.id === id)?.name ?? "";
const withNames = (ticket) => ({
  ...ticket,
  customerName: nameOf(db.customers, ticket.customerId),
  assigneeName: nameOf(db.agents, ticket.assigneeId),
});

export function options() {
  return {
    agents: db.agents,
    customers: db.customers.map(({ id, name, enabled }) => ({ id, name, enabled })),
  };
}

export function overview() {
  return {
    counts: [0, 1, 2, 3].map((status) => db.tickets.filter((ticket) => ticket.status === status).length),
    recent: db.tickets
      .toSorted((a, b) => b.updatedAt.localeCompare(a.updatedAt))
      .slice(0, 6)
      .map(withNames),
  };
}

export function list({ query }) {
  const { keyword = "", status, priority, dueFrom, dueTo } = query;
  const matches = (ticket) =>
    [ticket.title, ticket.customerName].some((text) => text.includes(keyword)) &&
    (!status || ticket.status === Number(status)) &&
    (!priority || ticket.priority === priority) &&
    (!dueFrom || (ticket.dueDate >= dueFrom && ticket.dueDate <= dueTo));
  return pageOf(db.tickets.map(withNames), matches, query);
}

export function create({ body }) {
  if (!body.title || !body.customerId) throw new ApiError(400, "请填写标题和客户");
  const now = new Date().toISOString();
  const ticket = { id: db.nextTicketId++, status: 0, ...editableOf(body), createdAt: now, updatedAt: now };
  db.tickets.unshift(ticket);
  return withNames(ticket);
}

export function update({ id, body }) {
  const ticket = findById(db.tickets, id);
  return withNames(Object.assign(ticket, editableOf(body), { updatedAt: new Date().toISOString() }));
}

export function remove({ id }) {
  const ticket = findById(db.tickets, id);
  db.tickets = db.tickets.filter((each) => each !== ticket);
  db.comments = db.comments.filter(({ ticketId }) => ticketId !== ticket.id);
}

export function comments({ id }) {
  const ticket = findById(db.tickets, id);
  return db.comments.filter(({ ticketId }) => ticketId === ticket.id);
}

export function addComment({ id, body }) {
  if (!body.content) throw new ApiError(400, "请填写跟进内容");
  const comment = {
    id: randomUUID(),
    ticketId: findById(db.tickets, id).id,
    author: db.profile.name,
    content: body.content,
    createdAt: new Date().toISOString(),
  };
  db.comments.push(comment);
  return comment;
}
