import type { Overview } from "@showtell/analysis";
import type { Session } from "@showtell/format";
import { setProjectRoot } from "../parts/editor";
import type { Opened, Resolution } from "../parts/screen";

/** What the gallery uses of the library's summary. */
export interface Summary extends Overview {
  name: string;
  resolution: Resolution | null;
}

export interface Listing {
  dir: string;
  root?: string;
  sessions: Summary[];
  unreadable: { path: string; reason: string }[];
}

export interface Match {
  session: { name: string };
  t: number;
  text: string;
}

interface Served {
  session: Session;
  warnings: string[];
  resolution?: Resolution | null;
  files: string[];
  root?: string;
}

/** The server marks the page that it serves. */
export const IS_SERVED = "served" in document.documentElement.dataset;

/** Addresses are relative, so the server can be mounted under any path. */
async function get<Reply>(path: string): Promise<Reply> {
  const response = await fetch(`api/${path}`).catch((cause: unknown) => {
    throw new Error("The server does not answer. Is `showtell view` or `showtell serve` still running?", {
      cause,
    });
  });
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

export async function listSessions(): Promise<Listing> {
  const listing = await get<Listing>("sessions");
  if (listing.root) setProjectRoot(listing.root);
  return listing;
}

export const searchSessions = (query: string): Promise<Match[]> =>
  get(`search?${new URLSearchParams({ query })}`);

export const fileUrl = (session: string, name: string): string =>
  `api/file?${new URLSearchParams({ session, name })}`;

export async function openServed(name: string): Promise<Opened> {
  const { files, root, ...served } = await get<Served>(`session?${new URLSearchParams({ session: name })}`);
  if (root) setProjectRoot(root);
  return { ...served, files: new Set(files), urlOf: async (file) => fileUrl(name, file) };
}
