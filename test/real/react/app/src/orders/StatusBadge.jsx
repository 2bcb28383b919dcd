import { STATUSES } from "../lib/statuses.js";
import { Badge } from "../ui/Badge.jsx";

export function StatusBadge({ status }) {
  const { label, tone } = STATUSES.find(({ value }) => value === status);
  return <Badge tone={tone}>{label}</Badge>;
}
