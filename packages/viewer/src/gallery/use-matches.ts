import { useLayoutEffect, useState } from "preact/hooks";
import { useLoaded } from "../parts/loading";
import { searchSessions, type Listing, type Match } from "../sources/server";

const TYPING_MS = 150;

interface Found {
  /** What was asked, which lags behind what is typed. */
  query: string;
  /** The first match in each session, by its name. Absent when nothing was asked. */
  matches?: Map<string, Match>;
}

/** Searches once the typing has paused, and again when the sessions change. */
export function useMatches(typed: string, listing: Listing): { value?: Found; failure?: string } {
  const [query, setQuery] = useState(typed.trim());
  useLayoutEffect(() => {
    const timer = setTimeout(() => setQuery(typed.trim()), TYPING_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return useLoaded(async () => {
    if (!query) return { query };
    const found = await searchSessions(query);
    return { query, matches: new Map(found.toReversed().map((match) => [match.session.name, match])) };
  }, [query, listing]);
}
