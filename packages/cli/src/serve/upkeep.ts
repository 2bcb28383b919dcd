import { applyRetention, removeAbandonedDrafts, type Library, type Retention } from "@showtell/library";
import { warnOfCopies } from "../terminal/library-options";
import { warn } from "../terminal/output";

const EVERY_MS = 60_000;

/** Tidies the directory now and every minute. Call the returned function with a new file's name to tidy again. */
export async function startUpkeep(library: Library, retention: Retention): Promise<(name: string) => void> {
  const arrived: string[] = [];
  let isWaiting = false;
  let last = tidy();

  async function tidy(): Promise<void> {
    isWaiting = false;
    const names = arrived.splice(0);
    try {
      removeAbandonedDrafts(library.dir);
      for (const name of await applyRetention(library, retention))
        warn(`Removed ${name}, which was past a retention limit.`);
      await warnOfCopies(library, names);
    } catch (error) {
      warn(`Could not tidy ${library.dir}: ${(error as Error).message}`);
    }
  }

  /** A burst of uploads shares one pass. */
  function schedule(): void {
    if (!isWaiting) last = last.then(tidy);
    isWaiting = true;
  }

  await last;
  setInterval(schedule, EVERY_MS).unref();
  return (name) => {
    arrived.push(name);
    schedule();
  };
}
