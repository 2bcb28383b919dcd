import { FOR_REPLAYS_HEADER, NEXT_CHUNK, PART_BYTES, type ForReplays, type Session } from "@showtell/format";
import { askDevServer } from "../../dev-server/ask";
import { within } from "../../platform/native";
import { pickedFiles } from "../../platform/picked-files";

const WAIT_MS = 15_000;

/** Has the dev server keep, outside the session, the code that this page runs and the files that were picked. */
export async function sendForReplays({ info, events }: Session): Promise<void> {
  const send = (about: Omit<ForReplays, "session">, body: BodyInit): Promise<unknown> => {
    const headers = {
      [FOR_REPLAYS_HEADER]: encodeURIComponent(JSON.stringify({ ...about, session: info.id })),
    };
    // The dev server passes the cookies on, and so gets the page as this person sees it.
    const credentials = info.consent.sign_in ? "same-origin" : "omit";
    return askDevServer({ method: "PUT", headers, body, credentials });
  };
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  // The browser lists only what the last page has loaded. Next's answers name the chunks of the others.
  const named = events.flatMap(
    (event) => ("response_body" in event && event.response_body?.match(NEXT_CHUNK)) || [],
  );
  const code = [info.url, ...loaded.filter((url) => /\.(?:m?js|css)(?:\?|$)/.test(url)), ...new Set(named)];
  // A step that was deleted in the review takes its files with it.
  const files = events.flatMap(({ id, type }) =>
    (type === "file" ? (pickedFiles.get(id) ?? []) : []).flatMap((file, index) =>
      file.size > PART_BYTES ? [] : send({ file: { event: id, index, name: file.name } }, file),
    ),
  );
  pickedFiles.clear();
  // Without them a replay says what it lacks.
  await within(WAIT_MS, Promise.allSettled([send({}, JSON.stringify(code)), ...files]));
}
