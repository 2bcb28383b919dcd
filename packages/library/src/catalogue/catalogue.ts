import { lstatSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { digestSession, type Digest } from "@showtell/analysis";
import { version } from "../../../../package.json";
import { writeWhole } from "../disk/files";
import type { SavedSession } from "../saved/saved-session";
import { findEntries, versionOf, type Entry } from "./entries";
import { shownTexts } from "./shown-texts";
import { toTextIndex, type TextIndex } from "./text-index";

/** What is remembered of a session, so that it is read only once. */
interface Card extends Omit<Digest, "texts"> {
  texts: TextIndex;
  shown: TextIndex;
  version: string;
  /** The version of the sources folder, for a production session, which is resolved from it. */
  sourcesVersion?: string;
  bytes: number;
}

export type Catalogued = Entry & Card;

export interface Catalogue {
  /** Every folder and zip, newest first. A session may have several copies. */
  copies: Catalogued[];
  /** One copy of each session. */
  sessions: Catalogued[];
  unreadable: { path: string; reason: string }[];
}

/** Hears of each session that had to be opened. */
type OnOpen = (saved: SavedSession) => void;

const CACHE_FILE = ".cache.json";
/** The number goes up when a card changes shape. */
const CACHE_VERSION = `${version}/3`;

/** Returns a function that lists the directory afresh, and opens only the sessions that have changed. */
export function createCatalogue(
  dir: string,
  sources: string,
  open: (path: string) => Promise<SavedSession>,
  onProgress?: (fraction: number) => void,
): (onOpen?: OnOpen) => Promise<Catalogue> {
  const cacheFile = join(dir, CACHE_FILE);
  let cards: Map<string, Card> | undefined;
  let last: Promise<Catalogue> | undefined;

  async function makeCard(entry: Entry, sourcesVersion: string, onOpen?: OnOpen): Promise<Card> {
    if (entry.kind === "link")
      throw new Error("It is a link, and links are not followed. Import it instead.");
    // Opening is mostly synchronous, so a server gets a turn to answer other requests first.
    await nextTurn();
    const saved = await open(entry.path);
    onOpen?.(saved);
    const { session, files } = saved;
    const digest = digestSession(session, (name) => files.has(name));
    const sizes = entry.kind === "file" ? [lstatSync(entry.path)] : [...files.values()];
    return {
      ...digest,
      texts: toTextIndex(digest.texts),
      shown: toTextIndex(shownTexts(session)),
      version: entry.version,
      ...(session.info.build === "production" && { sourcesVersion }),
      bytes: sizes.reduce((sum, { size }) => sum + size, 0),
    };
  }

  async function scan(onOpen?: OnOpen): Promise<Catalogue> {
    const known = cards ?? readCache(cacheFile);
    const current = new Map<string, Card>();
    const sourcesVersion = versionOf([join(sources, "stamps"), join(sources, "scripts")]);
    const entries = findEntries(dir);
    const copies: Catalogued[] = [];
    const unreadable: Catalogue["unreadable"] = [];
    let hasRead = false;

    for (const [index, entry] of entries.entries()) {
      try {
        let card = known.get(entry.name);
        if (card?.version !== entry.version || (card.sourcesVersion ?? sourcesVersion) !== sourcesVersion) {
          card = await makeCard(entry, sourcesVersion, onOpen);
          hasRead = true;
        }
        current.set(entry.name, card);
        copies.push({ ...card, ...entry });
      } catch (error) {
        unreadable.push({ path: entry.path, reason: (error as Error).message });
      }
      if (hasRead) onProgress?.((index + 1) / entries.length);
    }
    if (known.size !== current.size || [...current].some(([name, card]) => known.get(name) !== card))
      writeCache(cacheFile, current);
    cards = current;

    copies.sort(
      (a, b) => startOf(b) - startOf(a) || Number(b.kind === "folder") - Number(a.kind === "folder"),
    );
    return { copies, sessions: oneOfEach(copies), unreadable };
  }

  // One at a time, so that callers who arrive together do not each read everything.
  return (onOpen) => {
    const next = (): Promise<Catalogue> => scan(onOpen);
    return (last = last?.then(next, next) ?? next());
  };
}

/**
 * Picks one copy of each session: its folder, since changes go there, or else the oldest file, so that an upload cannot
 * hide a session by taking its id.
 */
function oneOfEach(copies: Catalogued[]): Catalogued[] {
  const rank = ({ kind, path }: Catalogued): number =>
    kind === "folder" ? -Infinity : (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? Infinity);
  const chosen = new Map<string, Catalogued>();
  for (const copy of copies) {
    const rival = chosen.get(copy.overview.id);
    if (!rival || rank(copy) < rank(rival)) chosen.set(copy.overview.id, copy);
  }
  return copies.filter((copy) => chosen.get(copy.overview.id) === copy);
}

export function startOf({ overview }: Pick<Digest, "overview">): number {
  return Date.parse(overview.started_at);
}

function readCache(path: string): Map<string, Card> {
  try {
    const cache = lstatSync(path).isFile() && JSON.parse(readFileSync(path, "utf8"));
    return new Map(cache.version === CACHE_VERSION ? cache.cards : []);
  } catch {
    return new Map();
  }
}

function writeCache(path: string, cards: Map<string, Card>): void {
  try {
    writeWhole(path, JSON.stringify({ version: CACHE_VERSION, cards: [...cards] }));
  } catch {
    // The directory may be read-only. Listing still works without the cache, only more slowly.
  }
}
