import { isAction, type Session } from "@showtell/format";
import { lacksEvents } from "../events/unreadable";
import { toEpisodes } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";
import { timePerRoute } from "./routes";
import { problemSignatures, type ProblemSignature } from "./signatures";
import { plainLine, searchableTexts, type SearchableText } from "./texts";

export interface Overview {
  id: string;
  title: string;
  url: string;
  started_at: string;
  duration_seconds: number;
  /** From `info.user`, where a session has one. */
  user: string | null;
  problems: number;
  remarks: number;
  /** The worst problem or else the first remark, in a line of plain text. */
  headline: string | null;
  /** The path within the session of a picture that stands for it. */
  cover: string | null;
}

/** All that listing, searching and counting need of a session. */
export interface Digest {
  overview: Overview;
  texts: SearchableText[];
  routes: { route: string; seconds: number }[];
  signatures: ProblemSignature[];
}

/** `hasFile` says whether a picture that the session names is really there. */
export function digestSession(session: Session, hasFile: (name: string) => boolean): Digest {
  const { info, events, remarks } = session;
  const problems = findProblems(toEpisodes(events), info);
  const signatures = problemSignatures(problems, info.duration_seconds);
  const pictures = [
    ...problems.map(({ episode }) => episode.step?.action.screenshots?.after),
    ...remarks.map(({ screenshots }) => screenshots?.page),
    ...events.filter(isAction).map(({ screenshots }) => screenshots?.after ?? screenshots?.before),
  ];
  const overview: Overview = {
    id: info.id,
    title: plainLine(info.title, 200),
    url: plainLine(info.url, 500),
    started_at: info.started_at,
    duration_seconds: info.duration_seconds,
    user: "user" in info ? nameOf(info.user) : null,
    problems: problems.length,
    remarks: remarks.length,
    headline: lacksEvents(session)
      ? "events.json is not whole"
      : (signatures[0]?.problem ?? (remarks[0] ? plainLine(remarks[0].text, 160) : null)),
    cover: pictures.find((name) => name && hasFile(name)) ?? null,
  };
  return { overview, texts: searchableTexts(session), routes: timePerRoute(session), signatures };
}

function nameOf(user: unknown): string | null {
  const { name, email, id } = Object(user);
  const label = [user, name, email, id].find((value) => value && /^(?:string|number)$/.test(typeof value));
  return label ? plainLine(String(label), 100) : null;
}
