import type { Library, Summary } from "./saved-session";
import { isCompleting } from "./completing";

/** Returns a function that gives the next session to have arrived, if any. Each is given once, oldest first. */
export function watchArrivals(library: Library): () => Promise<Summary | undefined> {
  const known = library.list().then(
    ({ sessions }) => new Set(sessions.map(({ id }) => id)),
    () => new Set<string>(),
  );

  return async () => {
    const seen = await known;
    const { sessions } = await library.list();
    const arrival = sessions.findLast(({ id }) => !seen.has(id) && !isCompleting(library.dir, id));
    if (arrival) seen.add(arrival.id);
    return arrival;
  };
}
