import { request } from "./request";

const toPayload = (form) => ({
  title: form.title.trim(),
  description: form.description.trim(),
  customerId: form.customerId,
  assigneeId: form.assigneeId ?? null,
  priority: form.priority,
  dueDate: form.dueDate ?? "",
});

export const getOptions = () => request.get("/options");
export const getOverview = () => request.get("/overview");
export const getTickets = (params) => request.get("/tickets", { params });
export const createTicket = (form) => request.post("/tickets", toPayload(form));
export const updateTicket = (id, form) => request.put(`/tickets/${id}`, toPayload(form));
export const setTicketStatus = (id, status) => request.put(`/tickets/${id}`, { status });
export const deleteTicket = (id) => request.delete(`/tickets/${id}`);
export const getComments = (id) => request.get(`/tickets/${id}/comments`);
export const addComment = (id, content) => request.post(`/tickets/${id}/comments`, { content });
