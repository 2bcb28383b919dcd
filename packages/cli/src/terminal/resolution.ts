// What `showtell resolve` and the tool `resolve_session` share.
import { describeProof } from "@showtell/analysis";
import type { Summary } from "@showtell/library";

export const STATUSES = ["fixed", "wont_fix", "needs_info", "in_progress"] as const;
export const MAX_REPLY = 2000;
const MAX_ID = 80;

export function describeResolved({ id, resolution }: Summary): string {
  const { status, proof } = resolution!;
  return [
    `Session ${JSON.stringify(id.slice(0, MAX_ID))} is now ${status}.`,
    proof && `The person sees: ${describeProof(proof)}`,
    proof &&
      proof.outcome !== "proved" &&
      "It shows as proved once verify says `fixed` after your last edit.",
  ]
    .filter(Boolean)
    .join(" ");
}
