import type { Session } from "@showtell/format";
import { intentsOf } from "../remarks/intents";
import { toAgentBrief, toPrompt } from "./agent";
import { toTicket } from "./ticket";
import { chooseExport, type ExportFormat } from "./choose";

export type { ExportFormat };

const WRITERS: Record<ExportFormat, (session: Session) => string> = {
  agent: toAgentBrief,
  prompt: toPrompt,
  markdown: toTicket,
  json: toJson,
};

/** A session as one text, for the clipboard or a file. */
export function exportSession(session: Session, format: ExportFormat): string {
  return chooseExport(WRITERS, format)(session);
}

function toJson({ info, events, remarks }: Session): string {
  const parsed = remarks.map((remark) => ({ ...remark, intents: intentsOf(remark) }));
  return `${JSON.stringify({ info, events, remarks: parsed }, null, 2)}\n`;
}
