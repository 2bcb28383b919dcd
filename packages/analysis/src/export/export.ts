import type { Session } from "@showtell/format";
import { intentsOf } from "../remarks/intents";
import { toAgentBrief, toPrompt } from "./agent";
import { toTicket } from "./ticket";

export type ExportFormat = "agent" | "prompt" | "markdown" | "json";

const WRITERS: Record<ExportFormat, (session: Session) => string> = {
  agent: toAgentBrief,
  prompt: toPrompt,
  markdown: toTicket,
  json: toJson,
};

/** A session as one text, for the clipboard or a file. */
export function exportSession(session: Session, format: ExportFormat): string {
  if (!Object.hasOwn(WRITERS, format)) {
    const known = Object.keys(WRITERS).join(", ");
    throw new TypeError(`showtell: unknown export format ${JSON.stringify(format)}. Use one of: ${known}.`);
  }
  return WRITERS[format](session);
}

function toJson({ info, events, remarks }: Session): string {
  const parsed = remarks.map((remark) => ({ ...remark, intents: intentsOf(remark) }));
  return `${JSON.stringify({ info, events, remarks: parsed }, null, 2)}\n`;
}
