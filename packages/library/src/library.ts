import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { join, resolve } from "node:path";
import { resolveSession } from "@showtell/analysis";
import type { Session } from "@showtell/format";
import { createCatalogue, type Catalogued } from "./catalogue/catalogue";
import { sessionRoot } from "./catalogue/entries";
import { lookUp } from "./catalogue/look-up";
import { chooseToPrune } from "./catalogue/prune";
import { searchSessions } from "./catalogue/search";
import { statsOf } from "./catalogue/stats";
import { makeIgnoredFolder, safeName } from "./disk/files";
import { removeReplayData } from "./proof/replay-data";
import { withProofs } from "./proof/proofs";
import { openSession } from "./read/open-session";
import { writeSession } from "./read/write-session";
import { readResolution, removeResolution, writeResolution } from "./saved/resolutions";
import type { Library, SavedSession, Summary } from "./saved/saved-session";
import { removeSourceHashes } from "./sources/source-hashes";
import { openSources } from "./sources/sources";

interface LibraryOptions {
  /** What the build plugin kept. By default, `sources` in the directory. */
  sources?: string;
  /** Called as the directory is read, which is slow only the first time. */
  onProgress?: (fraction: number) => void;
}

/** Touches nothing until it is used. A directory that is not there is an empty library. */
export function openLibrary(directory: string, options: LibraryOptions = {}): Library {
  const dir = resolve(directory);
  const sources = resolve(options.sources ?? join(dir, "sources"));
  const catalogue = createCatalogue(dir, sources, openResolved, options.onProgress);

  async function openResolved(path: string): Promise<SavedSession> {
    const saved = await openSession(path);
    if (saved.session.info.build !== "production" || !existsSync(sources)) return saved;
    try {
      return { ...saved, session: await resolveSession(saved.session, openSources(dir, sources).read) };
    } catch (error) {
      return { ...saved, warnings: [...saved.warnings, (error as Error).message] };
    }
  }

  function summarize({ overview, name, path, bytes }: Catalogued): Summary {
    return { ...overview, name, path, bytes, resolution: readResolution(dir, overview.id) };
  }

  async function find(reference: string): Promise<SavedSession> {
    // The session that is wanted is often the one that is new, and so has just been opened.
    let opened: SavedSession | undefined;
    const { path } = lookUp(await catalogue((saved) => (opened = saved)), reference, dir);
    return opened?.path === path ? opened : openResolved(path);
  }

  async function copyOf({ session }: SavedSession): Promise<Catalogued | undefined> {
    return (await catalogue()).sessions.find(({ overview }) => overview.id === session.info.id);
  }

  /** Whether the library's copy has been added to, or is another edit of the same recording. */
  async function differs(copy: Catalogued, { path, session }: SavedSession): Promise<boolean> {
    if (copy.path === path) return false;
    const gist = ({ events, remarks }: Session): string =>
      JSON.stringify([events.length, remarks.map(({ text }) => text)]);
    return gist((await openResolved(copy.path)).session) !== gist(session);
  }

  return {
    dir,
    find,

    async list() {
      const { sessions, unreadable } = await catalogue();
      return { sessions: sessions.map(summarize), unreadable };
    },

    open(reference) {
      const isPath = /[\\/]/.test(reference) || (reference !== "latest" && existsSync(reference));
      return isPath ? openResolved(reference) : find(reference);
    },

    search: async (query) => searchSessions((await catalogue()).sessions, query),
    stats: async () => statsOf((await catalogue()).sessions),

    async import(path) {
      const saved = await openResolved(path);
      const known = await copyOf(saved);
      if (!known) {
        makeIgnoredFolder(dir);
        await writeSession(saved, freePath(dir, saved.session));
      }
      const copy = known ?? (await copyOf(saved));
      if (!copy) throw new Error(`${path} was copied into ${dir}, but cannot be read there.`);
      const warnings = [...saved.warnings];
      if (known && (await differs(known, saved)))
        warnings.push(`The copy at ${known.path} differs, and was kept. Remove it to import this one.`);
      return { summary: summarize(copy), added: !known, warnings };
    },

    async update(saved, session) {
      const known = await copyOf(saved);
      if (known?.kind === "folder" && (await differs(known, saved)))
        throw new Error(`A changed copy of this session is in ${dir}. Name that one instead: ${known.name}`);
      const folder =
        known?.kind === "folder" && sessionRoot(known.path) ? known.path : freePath(dir, session);
      makeIgnoredFolder(dir);
      await writeSession(saved, folder, session);
      return openResolved(folder);
    },

    async resolve(reference, resolution) {
      const copy = lookUp(await catalogue(), reference, dir);
      writeResolution(dir, copy.overview.id, { ...resolution, at: new Date().toISOString() });
      return (await withProofs(dir, [summarize(copy)]))[0]!;
    },

    async prune(limits) {
      const { copies } = await catalogue();
      const due = new Set(chooseToPrune(copies, limits));
      const removed = [...due].map(summarize);
      if (limits.dryRun) return removed;
      const kept = new Set(copies.filter((copy) => !due.has(copy)).map(({ overview }) => overview.id));
      for (const { id, path } of removed.toReversed()) {
        await rm(path, { recursive: true, force: true });
        if (kept.has(id)) continue;
        removeResolution(dir, id);
        removeSourceHashes(dir, id);
        removeReplayData(dir, id);
      }
      // Listing again drops the removed sessions' text from the cache.
      await catalogue();
      return removed;
    },
  };
}

/** An unused path in `dir`, named after the session. */
function freePath(dir: string, { info }: Session): string {
  const name = safeName(info);
  let path = join(dir, name);
  for (let copy = 2; existsSync(path); copy++) path = join(dir, `${name}-${copy}`);
  return path;
}
