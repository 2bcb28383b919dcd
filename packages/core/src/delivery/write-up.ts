import { exportSession } from "@showtell/analysis";
import { writeUp } from "@showtell/analysis/exports";
import type { Session } from "@showtell/format";
import { finishPaced } from "../platform/finish-paced";
import type { Written } from "./workshop";

export async function writeUpInPage(draft: Session, engine?: string): Promise<Written> {
  const written = await finishPaced(writeUp(draft, engine));
  return { ...written, export: (format) => exportSession(written.session, format) };
}
