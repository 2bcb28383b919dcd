import { client } from "./client.js";

const toPayload = (values) => ({
  reference: values.reference.trim(),
  customerId: values.customerId,
  productId: values.productId,
  quantity: Number(values.quantity),
  status: values.status,
  express: values.express,
  deliveryDate: values.deliveryDate,
});

export const fetchOrders = (params) => client.get("/orders", { params });
export const fetchOrder = (id) => client.get(`/orders/${id}`);
export const createOrder = (values) => client.post("/orders", toPayload(values));
export const updateOrder = (values) => client.put(`/orders/${values.id}`, toPayload(values));
export const deleteOrder = (order) => client.delete(`/orders/${order.id}`);
export const setStatus = ({ ids, status }) => client.post("/orders/status", { ids, status });
export const searchOrders = (q) => client.get("/search", { params: { q } });
export const fetchComments = (id) => client.get(`/orders/${id}/comments`);
export const addComment = (id, text) => client.post(`/orders/${id}/comments`, { text });
