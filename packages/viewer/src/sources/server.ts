import type { Overview } from "@showtell/analysis";
import { TOKEN_HEADER, type Run, type RunAnswer, type Session } from "@showtell/format";
import type { LastRun } from "../parts/badges";
import type { Opened, Resolution } from "../parts/opened";

/** What the gallery uses of the library's summary. */
export interface Summary extends Overview {
  name: string;
  resolution: Resolution | null;
  last_run?: LastRun;
}

export interface Listing {
  dir: string;
  root?: string;
  sessions: Summary[];
  unreadable: { path: string; reason: string }[];
  /** What `readStamp` gave then. */
  stamp: string;
}

export interface Match {
  session: { name: string };
  t: number;
  text: string;
}

/** What only the server knows of a session. */
export interface Served {
  /** Its name in the server's addresses. */
  name: string;
  root?: string;
  resolution?: Resolution | null;
  runs: Run[];
  takesAnswers: boolean;
}

/** The server marks the page that it serves. */
export const IS_SERVED = "served" in document.documentElement.dataset;

/** Addresses are relative, so the server can be mounted under any path. */
function urlOf(route: string, parameters: Record<string, string> = {}): string {
  return `api/${route}?${new URLSearchParams(parameters)}`;
}

async function ask<Reply>(url: string, init?: RequestInit): Promise<Reply> {
  const response = await fetch(url, init).catch((cause: unknown) => {
    throw new Error("The server does not answer. Is `showtell view` or `showtell serve` still running?", {
      cause,
    });
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export const listSessions = (): Promise<Listing> => ask(urlOf("sessions"));

/** Changes when the listing does, and is far cheaper to make. */
export const readStamp = (): Promise<string> => ask(urlOf("stamp"));

export const searchSessions = (query: string): Promise<Match[]> => ask(urlOf("search", { query }));

export const readRuns = (session: string): Promise<Run[]> => ask(urlOf("runs", { session }));

export const readResolution = (session: string): Promise<Resolution | null> =>
  ask(urlOf("resolution", { session }));

export const fileUrl = (session: string, name: string): string => urlOf("file", { session, name });

export const runPictureUrl = (session: string, run: string, name: string): string =>
  urlOf("run-picture", { session, run, name });

export async function openServed(name: string): Promise<{ opened: Opened; served: Served }> {
  type Reply = Omit<Served, "name"> & { session: Session; warnings: string[]; files: string[] };
  const { session, warnings, files, ...served } = await ask<Reply>(urlOf("session", { session: name }));
  return {
    opened: { session, warnings, files: new Set(files), urlOf: async (file) => fileUrl(name, file) },
    served: { ...served, name },
  };
}

export type Answer = Pick<RunAnswer, "isRight" | "text">;

export async function sendAnswer(session: string, run: string, answer: Answer): Promise<Run> {
  // Asked for each time, since the server may have restarted while the page stayed open.
  const { token } = await ask<{ token: string }>(urlOf("token"), { method: "POST" });
  return ask(urlOf("answer", { session, run }), {
    method: "POST",
    headers: { [TOKEN_HEADER]: token, "content-type": "application/json" },
    body: JSON.stringify(answer),
  });
}
