import { messageOf } from "../api/client.js";

export function Loading({ error }) {
  return error ? <p role="alert">{messageOf(error)}</p> : <p className="muted">Loading…</p>;
}
