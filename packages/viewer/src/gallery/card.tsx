/** @jsxImportSource preact */
import { clock } from "@showtell/analysis";
import type { VNode } from "preact";
import { Badges, ProofLine } from "../parts/badges";
import { Marked } from "../parts/text";
import { fileUrl, type Match, type Summary } from "../sources/server";

interface CardProps {
  session: Summary;
  match?: Match;
  href: string;
  onOpen(): void;
}

export function Card({ session, match, href, onOpen }: CardProps): VNode {
  const { name, cover, resolution, problems, remarks, last_run } = session;
  const time = new Date(session.started_at).toLocaleTimeString(undefined, { timeStyle: "short" });
  return (
    <li>
      <a class="card" href={href} data-name={name} onClick={onOpen}>
        <div class="cover">
          {cover ? <img loading="lazy" alt="" src={fileUrl(name, cover)} /> : <span>{session.url}</span>}
          <span class="length">{clock(session.duration_seconds)}</span>
        </div>
        <h3>{session.title || name}</h3>
        <p class="muted">{[time, session.user].filter(Boolean).join(" · ")}</p>
        <p class="headline">
          <Marked text={match?.text ?? session.headline ?? ""} />
        </p>
        <Badges problems={problems} remarks={remarks} lastRun={last_run} resolution={resolution} />
        <ProofLine resolution={resolution} />
        {resolution?.reply && <p class="headline muted">{resolution.reply}</p>}
      </a>
    </li>
  );
}
