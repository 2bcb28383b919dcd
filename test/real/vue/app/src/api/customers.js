import { request } from "./request";

export const getCustomers = (params) => request.get("/customers", { params });
export const setCustomerEnabled = (id, enabled) => request.put(`/customers/${id}`, { enabled });
