export const keys = {
  orders: ["orders"],
  orderList: (filters) => ["orders", "list", filters],
  order: (id) => ["orders", "detail", id],
  comments: (orderId) => ["comments", orderId],
  reports: ["reports"],
  customers: ["reports", "customers"],
  revenue: ["reports", "revenue"],
  products: ["products"],
  settings: ["settings"],
};
