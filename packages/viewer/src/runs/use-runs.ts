import type { Run } from "@showtell/format";
import { useRef, useState } from "preact/hooks";
import { usePolling } from "../parts/loading";
import type { Resolution } from "../parts/opened";
import { readResolution, readRuns, sendAnswer, type Answer, type Served } from "../sources/server";

interface LiveRuns {
  /** Newest first. */
  runs: Run[];
  resolution?: Resolution | null;
  /** Rejects with the server's reason. */
  answer(run: Run, answer: Answer): Promise<void>;
}

export function awaitsAnswer(run: Run | undefined): boolean {
  return Boolean(run?.isAnswerable && !run.answer);
}

/** The session's runs, kept up to date. A session from a file has none. */
export function useRuns(served: Served | undefined): LiveRuns {
  const [runs, setRuns] = useState(served?.runs ?? []);
  const [resolution, setResolution] = useState(served?.resolution);
  const latest = useRef({ asked: 0, runs });

  async function refresh(): Promise<void> {
    if (!served) return;
    const asked = ++latest.current.asked;
    const now = await readRuns(served.name);
    // A poll from before an answer must not take it back.
    if (asked !== latest.current.asked || JSON.stringify(now) === JSON.stringify(latest.current.runs)) return;
    latest.current.runs = now;
    setRuns(now);
    // Its proof depends on the newest run, and is too costly to poll for.
    setResolution(await readResolution(served.name));
  }

  usePolling(refresh, []);
  return {
    runs,
    resolution,
    async answer({ id }, answer) {
      await sendAnswer(served!.name, id, answer);
      await refresh();
    },
  };
}
