import { plural } from "@showtell/analysis/report/markdown";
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
  return h(
    "span",
    { class: "badges" },
    problems > 0 && badge("alarm", plural(problems, "problem")),
    remarks > 0 && badge("remark", plural(remarks, "remark")),
    resolution &&
      badge(
        resolution.status === "fixed" ? "good" : "caution",
        STATUSES.get(resolution.status) ?? resolution.status,
      ),
  );
}
