export const VIEWS = [
  { slug: "to-send", title: "Ready to send", filters: { status: "draft" } },
  { slug: "waiting", title: "Awaiting payment", filters: { status: "sent" } },
  { slug: "late", title: "Late payments", filters: { status: "overdue" } },
  { slug: "retainers", title: "Retainers", filters: { q: "retainer" } },
];

export const addressOf = (view) => `/invoices?${new URLSearchParams(view.filters)}`;
