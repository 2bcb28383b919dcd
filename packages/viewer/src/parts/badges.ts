import { describeProof, plural } from "@showtell/analysis";
import { h, type Child } from "./dom";
import type { Resolution } from "./screen";

const STATUSES = new Map([
  ["fixed", "Fixed"],
  ["wont_fix", "Won't fix"],
  ["needs_info", "Needs info"],
  ["in_progress", "In progress"],
]);

export function badges(problems: number, remarks: number, resolution?: Resolution | null): HTMLElement {
  const badge = (tone: string, text: string): Child => h("span", { class: `badge ${tone}` }, text);
  const isProved = resolution?.proof?.outcome === "proved";
  return h(
    "span",
    { class: "badges" },
    problems > 0 && badge("alarm", plural(problems, "problem")),
    remarks > 0 && badge("remark", plural(remarks, "remark")),
    resolution && badge(isProved ? "good" : "caution", STATUSES.get(resolution.status) ?? resolution.status),
  );
}

/** Whether a replay bears out a `fixed`, and if not, why. */
export function proofLine(resolution?: Resolution | null): Child {
  const proof = resolution?.proof;
  return (
    proof &&
    h("p", { class: `proof ${proof.outcome === "proved" ? "good" : "caution"}` }, describeProof(proof))
  );
}
