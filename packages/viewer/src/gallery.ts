import { clock, plural } from "@showtell/analysis";
import { badges, proofLine } from "./parts/badges";
import { fill, h, messageOf } from "./parts/dom";
import type { Screen } from "./parts/screen";
import { fileUrl, searchSessions, type Listing, type Match, type Summary } from "./sources/server";

const PAGE = 60;
const TYPING_MS = 150;

export function gallery({ dir, sessions, unreadable }: Listing): Screen {
  const users = [...new Set(sessions.flatMap(({ user }) => user ?? []))].sort();
  let matches: Map<string, Match> | undefined;
  let limit = PAGE;
  let typing: number | undefined;

  const query = h("input", {
    type: "search",
    "aria-label": "Search sessions",
    placeholder: "Search remarks, errors, addresses, components",
    oninput: () => {
      clearTimeout(typing);
      typing = window.setTimeout(() => search().catch((error) => fill(count, messageOf(error))), TYPING_MS);
    },
  });
  const user = h(
    "select",
    { "aria-label": "User", hidden: !users.length, onchange: render },
    h("option", { value: "" }, "Everyone"),
    ...users.map((name) => h("option", { value: name }, name)),
  );
  const count = h("p", { class: "muted", role: "status" });
  const days = h("div");

  async function search(): Promise<void> {
    const asked = query.value;
    const found = asked.trim() ? await searchSessions(asked) : undefined;
    if (asked !== query.value) return;
    matches = found && new Map(found.toReversed().map((match) => [match.session.name, match]));
    render();
  }

  function isWanted(session: Summary): boolean {
    if (user.value && session.user !== user.value) return false;
    const own = `${session.name} ${session.user ?? ""}`.toLowerCase();
    return !matches || matches.has(session.name) || own.includes(query.value.trim().toLowerCase());
  }

  function render(): void {
    const wanted = sessions.filter(isWanted);
    const byDay = new Map<string, HTMLElement[]>();
    for (const session of wanted.slice(0, limit)) {
      const day = new Date(session.started_at).toLocaleDateString(undefined, { dateStyle: "full" });
      byDay.set(day, [...(byDay.get(day) ?? []), card(session, matches?.get(session.name))]);
    }
    const showMore = (): void => {
      limit += PAGE;
      render();
    };
    const advice = sessions.length
      ? "No session matches."
      : "No sessions yet. Record one, or drop a zip here.";
    fill(count, `${plural(wanted.length, "session")} in ${dir}`);
    fill(
      days,
      ...[...byDay].flatMap(([day, cards]) => [h("h2", {}, day), h("ul", { class: "cards" }, ...cards)]),
      !wanted.length && h("p", { class: "empty" }, advice),
      wanted.length > limit && h("button", { class: "outlined", onclick: showMore }, "Show more"),
    );
  }

  render();
  return {
    title: "Sessions",
    element: h(
      "main",
      { class: "gallery" },
      h("div", { class: "heading" }, h("div", {}, h("h1", {}, "Sessions"), count), query, user),
      days,
      unreadable.length > 0 && h("h2", {}, "Could not be read"),
      ...unreadable.map(({ path, reason }) =>
        h("p", { class: "notice" }, h("code", {}, path.split(/[\\/]/).at(-1)), " ", reason),
      ),
    ),
    shortcuts: [{ keys: ["/"], does: "Search", run: () => query.select() }],
    close: () => clearTimeout(typing),
  };
}

function card(session: Summary, match?: Match): HTMLElement {
  const { name, cover, resolution } = session;
  const time = new Date(session.started_at).toLocaleTimeString(undefined, { timeStyle: "short" });
  const route = new URLSearchParams({ session: name, ...(match?.t ? { t: String(match.t) } : {}) });
  return h(
    "li",
    {},
    h(
      "a",
      { class: "card", href: `#${route}` },
      h(
        "div",
        { class: "cover" },
        cover
          ? h("img", { loading: "lazy", alt: "", src: fileUrl(name, cover) })
          : h("span", {}, session.url),
        h("span", { class: "length" }, clock(session.duration_seconds)),
      ),
      h("h3", {}, session.title || name),
      h("p", { class: "muted" }, [time, session.user].filter(Boolean).join(" · ")),
      h("p", { class: "headline" }, match?.text ?? session.headline),
      badges(session.problems, session.remarks, resolution),
      proofLine(resolution),
      resolution?.reply && h("p", { class: "headline muted" }, resolution.reply),
    ),
  );
}
