import type { LiveNote } from "@showtell/format";
import { code } from "../text/markdown";
import { describeRemark, readRemarks } from "./remarks";

/** A remark as the report would tell it, for an agent that hears of it during the recording. */
export function describeLiveNote({ id, url, remark, events }: LiveNote): string {
  const wording = {
    origin: URL.canParse(url) ? new URL(url).origin : "",
    quote: 500,
    details: 6,
    duration: remark.t,
  };
  const news = id === remark.id ? "A new remark" : "An answer to your question, at the end of this remark";
  return `${news}, on ${code(url, 200)}:\n${describeRemark(readRemarks([remark], events)[0]!, wording)}`;
}
