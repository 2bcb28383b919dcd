/** @jsxImportSource preact */
import { plural } from "@showtell/analysis";
import { foldText, wordsOf } from "@showtell/format";
import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { rewriteAddress, toFragment, useAddress, useTitle } from "../parts/address";
import { useShortcuts } from "../parts/keyboard";
import { usePolling } from "../parts/loading";
import { SoughtContext } from "../parts/text";
import { listSessions, readStamp, type Listing, type Summary } from "../sources/server";
import { Card } from "./card";
import { useMatches } from "./use-matches";

const PAGE = 60;

interface GalleryProps {
  first: Listing;
  address: URLSearchParams;
  /** Hears the address that leads back here, when a session is opened. */
  onLeave(fragment: string): void;
}

export function Gallery({ first, address, onLeave }: GalleryProps): VNode {
  const [listing, setListing] = useState(first);
  const [typed, setTyped] = useState(address.get("q") ?? "");
  const [user, setUser] = useState(address.get("user") ?? "");
  /** The session that was last opened from here, which is the person's place in the list. */
  const [at, setAt] = useState(address.get("at"));
  const [asked, setAsked] = useState(PAGE);
  const search = useRef<HTMLInputElement>(null);
  const { value: found, failure } = useMatches(typed, listing);
  const { query = "", matches } = found ?? {};
  const words = wordsOf(query);
  const { dir, sessions, unreadable, stamp } = listing;

  function isWanted(session: Summary): boolean {
    if (user && session.user !== user) return false;
    if (!matches || matches.has(session.name)) return true;
    const onCard = foldText(
      [session.name, session.user, session.headline, session.resolution?.reply].join("\n"),
    );
    return words.every((word) => onCard.includes(word));
  }

  const users = [
    ...new Set([user, ...sessions.map((session) => session.user)].flatMap((name) => name || [])),
  ].sort();
  const wanted = found ? sessions.filter(isWanted) : [];
  const shown = Math.max(asked, PAGE * Math.ceil((wanted.findIndex(({ name }) => name === at) + 1) / PAGE));

  useTitle("Sessions");
  useAddress({ q: typed, user, at });
  useShortcuts([{ keys: ["/"], does: "Search", run: () => search.current!.select() }]);
  usePolling(async () => {
    if ((await readStamp()) !== stamp) setListing(await listSessions());
  }, [stamp]);
  useLayoutEffect(() => {
    const card = [...document.querySelectorAll<HTMLElement>(".card")].find(
      ({ dataset }) => dataset.name === at,
    );
    card?.scrollIntoView({ block: "center" });
    card?.focus();
  }, [Boolean(found)]);

  function narrow(set: (value: string) => void, value: string): void {
    set(value);
    setAt(null);
  }

  function cardOf(session: Summary): VNode {
    const { name } = session;
    const match = matches?.get(name);
    const onOpen = (): void => {
      const here = toFragment({ q: typed, user, at: name });
      rewriteAddress(here);
      onLeave(here);
    };
    const href = toFragment({ session: name, t: match?.t, find: match && query });
    return <Card key={name} session={session} match={match} href={href} onOpen={onOpen} />;
  }

  return (
    <main class="gallery">
      <div class="heading">
        <div>
          <h1>Sessions</h1>
          <p class="muted" role="status">
            {failure ?? (found ? `${plural(wanted.length, "session")} in ${dir}` : "Searching…")}
          </p>
        </div>
        <input
          ref={search}
          type="search"
          aria-label="Search sessions"
          placeholder="Search remarks, steps, errors, requests, bodies"
          value={typed}
          onInput={({ currentTarget }) => narrow(setTyped, currentTarget.value)}
        />
        {users.length > 0 && (
          <select
            aria-label="User"
            value={user}
            onChange={({ currentTarget }) => narrow(setUser, currentTarget.value)}
          >
            <option value="">Everyone</option>
            {users.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        )}
      </div>
      <SoughtContext value={words}>
        {[...byDay(wanted.slice(0, shown))].map(([day, ofDay]) => (
          <Fragment key={day}>
            <h2>{day}</h2>
            <ul class="cards">{ofDay.map(cardOf)}</ul>
          </Fragment>
        ))}
      </SoughtContext>
      {found && !wanted.length && (
        <p class="empty">
          {sessions.length ? "No session matches." : "No sessions yet. Record one, or drop a zip here."}
        </p>
      )}
      {wanted.length > shown && (
        <button class="outlined" onClick={() => setAsked(shown + PAGE)}>
          Show more
        </button>
      )}
      {unreadable.length > 0 && <h2>Could not be read</h2>}
      {unreadable.map(({ path, reason }) => (
        <p key={path} class="notice">
          <code>{path.split(/[\\/]/).at(-1)}</code> {reason}
        </p>
      ))}
    </main>
  );
}

function byDay(sessions: Summary[]): Map<string, Summary[]> {
  const days = new Map<string, Summary[]>();
  for (const session of sessions) {
    const day = new Date(session.started_at).toLocaleDateString(undefined, { dateStyle: "full" });
    days.set(day, [...(days.get(day) ?? []), session]);
  }
  return days;
}
