import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { fitJson } from "@showtell/analysis";
import { watchArrivals, type Library, type Summary } from "@showtell/library";
import { confirmEndings } from "./live-tools";
import { READS, text, TIMEOUT, withHeartbeat } from "./replies";
import { reportOf } from "./session-tools";
import { createWaiting } from "./waiting";

const POLL_MS = 300;
const NONE = "No session yet. Call again to go on waiting.";

/** Adds `wait_for_session`. Returns a library for the other tools, in which opening a session confirms its arrival. */
export function addArrivalTool(server: McpServer, library: Library): Library {
  const nextArrival = watchArrivals(library);
  const unconfirmed = new Map<string, Summary>();
  const wait = createWaiting<Summary>(
    {
      async next() {
        const arrival = await nextArrival();
        if (arrival) unconfirmed.set(arrival.id, arrival);
        return arrival;
      },
      unconfirmed: () => [...unconfirmed.values()],
      confirm: ({ id }) => unconfirmed.delete(id),
      keyOf: ({ id }) => id,
    },
    POLL_MS,
  );

  server.registerTool(
    "wait_for_session",
    {
      description:
        "Ask the person to press Record in the app and show the problem, then call this. It returns the report as soon as they save. A session saved since the last call is returned at once, and one that you have not opened may come again.",
      inputSchema: TIMEOUT,
      annotations: READS,
    },
    async ({ timeout_seconds }, call) => {
      confirmEndings(library);
      const { fresh, repeated } = await withHeartbeat(call, wait(timeout_seconds, call.signal));
      const ids = repeated.map(({ id }) => fitJson(id, 40)).join(" and ");
      const again =
        ids &&
        `Session ${ids} went to an earlier call, whose reply may have been lost. If it is new to you, read it with get_report.`;
      if (fresh) return reportOf(await library.find(fresh.name), { after: again });
      // It may have been pruned since.
      const earlier = repeated[0] && (await library.find(repeated[0].name).catch(() => undefined));
      return earlier ? reportOf(earlier, { before: `${NONE} ${again}` }) : text(NONE);
    },
  );

  return {
    ...library,
    async find(...args) {
      const saved = await library.find(...args);
      unconfirmed.delete(saved.session.info.id);
      return saved;
    },
  };
}
