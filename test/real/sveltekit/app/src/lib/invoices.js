import { parseDate } from "@internationalized/date";

export const STATUS_LABELS = { draft: "Draft", sent: "Sent", overdue: "Overdue", paid: "Paid" };

export function toDraft(invoice) {
  return {
    id: invoice?.id ?? "",
    number: invoice?.number,
    customerId: invoice?.customerId ?? "",
    description: invoice?.description ?? "",
    amount: invoice ? (invoice.cents / 100).toFixed(2) : "",
    status: invoice?.status ?? "draft",
    dueOn: invoice ? parseDate(invoice.dueOn) : undefined,
    remind: invoice?.remind ?? false,
  };
}

export function toFields(draft) {
  return {
    id: draft.id,
    customerId: draft.customerId,
    description: draft.description,
    cents: Math.round(Number(draft.amount) * 100),
    status: draft.status,
    dueOn: draft.dueOn?.toString() ?? "",
    remind: draft.remind,
  };
}
