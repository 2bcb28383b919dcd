import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { getEncoding } from "js-tiktoken";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { EVIDENCE } from "./evidence";
import { RESULTS } from "./prove";

const encoding = getEncoding("cl100k_base");

/** What a recording of a bug tells an agent, by its report and by `showtell trace`. The bug must be switched on. */
export async function score({ name, root, env, plugin }, bug, { report }) {
  const [{ file }] = bug.bug;
  const leads = report.match(/## Start here\n([^]*?)\n\n/)?.[1].split("\n") ?? [];
  const runsInBrowser = plugin && /^src\/.*\.(?:jsx?|vue|svelte)$/.test(file) && !/\.server\./.test(file);
  const traced =
    runsInBrowser &&
    (await showtell(["trace"], { cwd: root, env: { CHROMIUM_PATH: QUICK_BROWSER, ...env } }));
  const output = traced ? traced.stdout + traced.stderr : "";
  if (traced) writeFileSync(join(RESULTS, `${name}-${bug.name}-trace.md`), output);
  return {
    shows: EVIDENCE[name][bug.name].every((pattern) => pattern.test(report)),
    /** From 1, or 0 when it is not listed. */
    rank: leads.findIndex((lead) => lead.replace(/^\d+\. `?/, "").startsWith(file)) + 1,
    isTraced: runsInBrowser ? output.includes(file) : undefined,
    tokens: encoding.encode(report).length,
    output,
  };
}
