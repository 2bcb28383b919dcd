import type { Session } from "@showtell/format";
import type { Work } from "@showtell/redact";
import { parseRemark } from "../remarks/parse";
import { withListedPictures } from "../report/pictures";
import { buildReport } from "../report/report";
import { toPlaywright } from "./playwright";

/** A session as it is saved, with the texts that are written from it. */
export interface WriteUp {
  session: Session;
  report: string;
  test: string;
}

/** All the analysis that saving needs. The test carries `engine`, or else imports it. */
export function* writeUp(draft: Session, engine?: string): Work<WriteUp> {
  const remarks = draft.remarks.map((remark) => ({
    ...remark,
    intents: remark.intents ?? parseRemark(remark.text),
  }));
  const session = withListedPictures({ ...draft, remarks });
  yield;
  const report = buildReport(session);
  yield;
  return { session, report, test: toPlaywright(session, engine) };
}
