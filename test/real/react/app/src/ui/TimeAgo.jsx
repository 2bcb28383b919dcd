import { useNow } from "../hooks/useNow.js";
import { formatAgo } from "../lib/format.js";

export function TimeAgo({ time }) {
  const now = useNow(10_000);
  return <time dateTime={new Date(time).toISOString()}>{formatAgo(time, now)}</time>;
}
