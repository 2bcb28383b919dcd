import { useQuery } from "@tanstack/react-query";
import { fetchCustomers, fetchProducts, fetchRevenue } from "../api/catalog.js";
import { keys } from "./keys.js";

export const useCustomers = () => useQuery({ queryKey: keys.customers, queryFn: fetchCustomers });
export const useProducts = () => useQuery({ queryKey: keys.products, queryFn: fetchProducts });
export const useRevenue = () => useQuery({ queryKey: keys.revenue, queryFn: fetchRevenue });
