import type { Readable } from "node:stream";
import type { Overview } from "@showtell/analysis";
import type { Proof, Session, Verdict } from "@showtell/format";

/** A session on disk, whatever its wrapping. Only its JSON is in memory. */
export interface SavedSession {
  /** The path of its folder or file. */
  path: string;
  /** Upgraded, imported or salvaged as need be, with events in order of `t`, and production stamps resolved. */
  session: Session;
  /** What could not be read, or had to be assumed. */
  warnings: string[];
  /** The files that are really there, by path within the session. */
  files: ReadonlyMap<string, { size: number }>;
  /** `end` is inclusive. Rejects for a name that is not in `files`. */
  stream(name: string, range?: { start: number; end: number }): Promise<Readable>;
  /** Lends a real path to a program that needs one, unpacking the file for that long if it is in a zip. */
  withFile<Result>(name: string, use: (path: string) => Promise<Result>): Promise<Result>;
}

/** What became of a session, as an agent or a person reported it. */
export interface Resolution {
  status: "fixed" | "wont_fix" | "needs_info" | "in_progress";
  reply: string;
  at: string;
  /** What the person said to the question of a `needs_info`. */
  answer?: string;
  /** Only from `withProofs`, and from `resolve`. */
  proof?: Proof;
}

/** A line of a listing. */
export interface Summary extends Overview {
  /** Its file or folder name. */
  name: string;
  path: string;
  bytes: number;
  resolution: Resolution | null;
  /** Only from `withProofs`. `approved` is the person's yes or no to it. */
  last_run?: { verdict: Verdict; at: string; approved?: boolean };
}

export interface Match {
  session: Pick<Summary, "id" | "name" | "title" | "started_at">;
  kind:
    "remark" | "typed" | "error" | "url" | "component" | "title" | "problem" | "step" | "request" | "data";
  t: number;
  text: string;
}

export interface Stats {
  sessions: number;
  seconds: number;
  routes: { route: string; seconds: number; sessions: number }[];
  days: { day: string; seconds: number; sessions: number }[];
  /** Most widespread first. */
  problems: { problem: string; source: string | null; sessions: string[]; count: number }[];
}

/** Sessions go if either limit says so, oldest first. */
export interface PruneOptions {
  /** Removes the sessions that began before this date. */
  before?: Date;
  /** Removes as many sessions as it takes for the rest to fit in this size. */
  maxBytes?: number;
  dryRun?: boolean;
}

/** The sessions in one directory. */
export interface Library {
  dir: string;
  /** Newest first. One that cannot be read is named, and breaks nothing. */
  list(): Promise<{ sessions: Summary[]; unreadable: { path: string; reason: string }[] }>;
  /** By `latest`, a name, or the start of an id. Never reads outside `dir`, through a link or otherwise. */
  find(reference: string): Promise<SavedSession>;
  /** Like `find`, but also takes a path anywhere. For a person at a command line. */
  open(referenceOrPath: string): Promise<SavedSession>;
  /** Texts that hold every word of the query, whatever their case and accents. Newest session first. */
  search(query: string): Promise<Match[]>;
  stats(): Promise<Stats>;
  /** Copies a session in as a folder, atomically. Doing it twice changes nothing. */
  import(path: string): Promise<{ summary: Summary; added: boolean; warnings: string[] }>;
  /** Stores a changed session, with its report written afresh. One from outside `dir` is imported, and left as it was. */
  update(saved: SavedSession, session: Session): Promise<SavedSession>;
  resolve(id: string, resolution: Pick<Resolution, "status" | "reply">): Promise<Summary>;
  /** Returns what it removed. It never removes what it could not read as a session. */
  prune(options: PruneOptions): Promise<Summary[]>;
}
