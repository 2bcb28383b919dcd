import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { getEncoding } from "js-tiktoken";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { EVIDENCE } from "./evidence";
import { RESULTS } from "./prove";

const encoding = getEncoding("cl100k_base");

/** Where "Start here" has the faulty file, and the faulty function if its lines are known. From 1, or 0 for nowhere. */
export function ranksIn(report, { bug: [{ file }], faulty }) {
  const lines = report.match(/## Start here\n([^]*?)\n\n/)?.[1].split("\n") ?? [];
  const leads = lines.map((line) => /^\d+\. `?(.*?)(?::(\d+))?`?(?: \([a-z ]+\))?: /.exec(line));
  const isFaulty = ([, path, line]) => path === file && line >= faulty?.from && line <= faulty?.to;
  return {
    rank: leads.findIndex(([, path]) => path === file) + 1,
    functionRank: leads.findIndex(isFaulty) + 1,
    tokens: encoding.encode(report).length,
  };
}

/** What a recording of a bug tells an agent, by its report and by `showtell trace`. The bug must be switched on. */
export async function score({ name, root, env, plugin }, bug, { report }) {
  const [{ file }] = bug.bug;
  const runsInBrowser = plugin && /^src\/.*\.(?:jsx?|vue|svelte)$/.test(file) && !/\.server\./.test(file);
  const traced =
    runsInBrowser &&
    (await showtell(["trace"], { cwd: root, env: { CHROMIUM_PATH: QUICK_BROWSER, ...env } }));
  const output = traced ? traced.stdout + traced.stderr : "";
  if (traced) writeFileSync(join(RESULTS, `${name}-${bug.name}-trace.md`), output);
  return {
    shows: EVIDENCE[name][bug.name].every((pattern) => pattern.test(report)),
    ...ranksIn(report, bug),
    isTraced: runsInBrowser ? output.includes(file) : undefined,
    traceTokens: traced ? encoding.encode(traced.stdout).length : undefined,
    output,
  };
}
