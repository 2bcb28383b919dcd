import type { Ran } from "@showtell/analysis";
import type { CDPSession } from "playwright-core";
import type { Script } from "./scripts";

/** The helpers that the compilers of Vue, Svelte and React Refresh write around the app's own code. */
const GENERATED = /^(?:\$\$|__showtell|_c\d*$|_s\d*$|\$Refresh|__VUE|[gs]et )/;
const DECLARED = /(?:function\*?|const|let|var)\s+([\w$]+)/;

/** Starts to count calls. The returned function lists the app's functions that ran since it was last called. */
export async function countCalls(
  cdp: CDPSession,
  scripts: Map<string, Promise<Script | undefined>>,
): Promise<() => Promise<Ran[]>> {
  const seen = new Set<string>();
  await cdp.send("Profiler.enable");
  // Without `detailed`, an async function is counted again at each `await`.
  await cdp.send("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

  return async () => {
    const { result } = await cdp.send("Profiler.takePreciseCoverage");
    const ran = new Map<string, Ran>();
    for (const { scriptId, functions } of result) {
      const script = await scripts.get(scriptId);
      for (const { functionName, ranges } of script ? functions : []) {
        const { startOffset, count } = ranges[0]!;
        const isModule = startOffset === 0 && !functionName;
        const original = count && !isModule && script!.originalOf(script!.positionAt(startOffset));
        if (!original || (GENERATED.test(functionName) && !original.text.includes(functionName))) continue;
        const { file, line, text } = original;
        const key = `${file}:${line}`;
        // Of several functions on one line, the outermost comes first.
        if (ran.has(key)) continue;
        const name =
          functionName && text.includes(functionName) ? functionName : (DECLARED.exec(text)?.[1] ?? "");
        ran.set(key, { file, line, function: name, count, new: !seen.has(key) });
      }
    }
    for (const key of ran.keys()) seen.add(key);
    return [...ran.values()].sort(
      (a, b) => Number(b.new) - Number(a.new) || a.file.localeCompare(b.file) || a.line - b.line,
    );
  };
}
