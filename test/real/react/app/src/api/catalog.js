import { client } from "./client.js";

export const fetchCustomers = () => client.get("/customers");
export const fetchProducts = () => client.get("/products");
export const fetchRevenue = () => client.get("/revenue");
