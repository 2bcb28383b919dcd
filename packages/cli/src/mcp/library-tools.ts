import type { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { fitJson } from "@showtell/analysis";
import { withProofs, type Library } from "@showtell/library";
import * as z from "zod";
import { describeResolved, MAX_REPLY, STATUSES } from "../terminal/resolution";
import { EVIDENCE, MAX_TOKENS, paged, PAGING, READS, SESSION, text } from "./replies";

/** The tools that work across sessions. */
export function addLibraryTools(server: McpServer, library: Library): void {
  server.registerTool(
    "list_sessions",
    {
      description:
        "The recorded sessions, newest first, each with its worst problem and whether it has been resolved.",
      inputSchema: {
        unresolved: z.boolean().optional().describe("Leave out those that are fixed or will not be"),
        ...PAGING,
      },
      annotations: READS,
    },
    async (input) => {
      const { sessions, unreadable } = await library.list();
      const wanted = sessions.filter(
        ({ resolution }) => !input.unresolved || !/^(?:fixed|wont_fix)$/.test(resolution?.status ?? ""),
      );
      const note = unreadable.length
        ? `${unreadable.length} could not be read: ${fitJson(unreadable, 400)}`
        : undefined;
      return paged(
        "sessions",
        (await withProofs(library.dir, wanted)).map(({ path, cover, name, ...rest }) => rest),
        input,
        note,
      );
    },
  );

  server.registerTool(
    "search_sessions",
    {
      description:
        "Finds text in all sessions: in remarks, steps, problems, errors, addresses, component names, bodies and state.",
      inputSchema: { query: z.string().min(1), ...PAGING },
      annotations: READS,
    },
    async (input) => paged("matches", await library.search(input.query), input),
  );

  server.registerTool(
    "summarize_sessions",
    {
      description:
        "Across all sessions: the problems that recur, most widespread first, and the time spent per route and per day.",
      annotations: READS,
    },
    async () => text(EVIDENCE, fitJson(await library.stats(), MAX_TOKENS)),
  );

  server.registerTool(
    "resolve_session",
    {
      description:
        'Tells the person what became of their session. The status and reply show in the recorder\'s widget in their app, and in listings. With `fixed` they also see the last verdict of verify_session: "Proved" only if that was `fixed` and no source file has changed since, and otherwise why it is not proved. So verify after your last edit.',
      inputSchema: {
        ...SESSION,
        status: z.enum(STATUSES),
        reply: z
          .string()
          .max(MAX_REPLY)
          .describe("A sentence or two of plain text, for the person who recorded it"),
      },
      annotations: { destructiveHint: false, idempotentHint: true, openWorldHint: false },
    },
    async ({ session, status, reply }) => {
      const { id } = (await library.find(session)).session.info;
      return text(describeResolved(await library.resolve(id, { status, reply })));
    },
  );
}
