/** @jsxImportSource preact */
import { describeProof, plural } from "@showtell/analysis";
import type { Verdict } from "@showtell/format";
import type { ComponentChildren, VNode } from "preact";
import type { Resolution } from "./opened";

type Tone = "alarm" | "caution" | "good" | "remark";

export const VERDICTS: Record<Verdict, { words: string; tone: Tone }> = {
  fixed: { words: "Fixed", tone: "good" },
  needs_look: { words: "Needs a look", tone: "caution" },
  not_fixed: { words: "Not fixed", tone: "alarm" },
  incomplete: { words: "Incomplete", tone: "caution" },
};

const STATUSES = new Map([
  ["fixed", "Fixed"],
  ["wont_fix", "Won't fix"],
  ["needs_info", "Needs info"],
  ["in_progress", "In progress"],
]);

export interface LastRun {
  verdict: Verdict;
  approved?: boolean;
}

interface BadgesProps {
  problems: number | "unknown";
  remarks: number;
  lastRun?: LastRun;
  resolution?: Resolution | null;
}

export function Badge({ tone, children }: { tone: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function AnswerBadge({ isRight }: { isRight: boolean }): VNode {
  return isRight ? <Badge tone="good">Approved</Badge> : <Badge tone="alarm">Sent back</Badge>;
}

export function Badges({ problems, remarks, lastRun, resolution }: BadgesProps): VNode {
  const verdict = lastRun && VERDICTS[lastRun.verdict];
  return (
    <span class="badges">
      {problems === "unknown" ? (
        <Badge tone="caution">Problems unknown</Badge>
      ) : (
        problems > 0 && <Badge tone="alarm">{plural(problems, "problem")}</Badge>
      )}
      {remarks > 0 && <Badge tone="remark">{plural(remarks, "remark")}</Badge>}
      {verdict && <Badge tone={verdict.tone}>Last run: {verdict.words.toLowerCase()}</Badge>}
      {lastRun?.approved !== undefined && <AnswerBadge isRight={lastRun.approved} />}
      {resolution && (
        <Badge tone={resolution.proof?.outcome === "proved" ? "good" : "caution"}>
          {STATUSES.get(resolution.status) ?? resolution.status}
        </Badge>
      )}
    </span>
  );
}

/** Whether a replay bears out a `fixed`, and if not, why. */
export function ProofLine({ resolution }: { resolution?: Resolution | null }): VNode | null {
  const proof = resolution?.proof;
  if (!proof) return null;
  return <p class={`proof ${proof.outcome === "proved" ? "good" : "caution"}`}>{describeProof(proof)}</p>;
}
