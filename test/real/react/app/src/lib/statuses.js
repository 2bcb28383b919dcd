export const STATUSES = [
  { value: "pending", label: "Pending", tone: "amber" },
  { value: "paid", label: "Paid", tone: "green" },
  { value: "shipped", label: "Shipped", tone: "blue" },
  { value: "cancelled", label: "Cancelled", tone: "red" },
];
