import { join } from "node:path";
import { expect, test } from "vitest";
import { zipOf } from "../../../../test/support/receiver";
import { leaveRun } from "../../../../test/support/runs";
import { scratchFolder } from "../../../../test/support/saved";
import { openLibrary } from "../library";
import { readRuns } from "../proof/runs";
import { createHandOff } from "./hand-off";

const ANOTHER_MACHINE = "192.0.2.7";

async function start() {
  const root = scratchFolder("replies");
  const library = openLibrary(join(root, ".showtell"));
  const handOff = createHandOff({ root, library, token: "t", anyHost: true });
  async function ask(query, { peer, headers, ...init } = {}) {
    const own = { host: "localhost", "sec-fetch-site": "same-origin", "x-showtell-token": "t", ...headers };
    const response = await handOff(new Request(`http://localhost/${query}`, { ...init, headers: own }), peer);
    return response.ok ? response.json() : response.status;
  }
  await ask("", { method: "PUT", body: zipOf("cart") });
  const [{ id }] = (await library.list()).sessions;
  const run = await leaveRun(library.dir, id, "needs_look", {
    comparisons: [{ changes: [], after: "after.png" }],
    files: { "after.png": "pixels" },
  });
  const about = { "x-showtell-reply": id };
  return {
    library,
    id,
    run,
    news: async (peer) => (await ask(`?${id}=`, { peer }))[0],
    picture: (name, peer) => ask(`?run=${run}&picture=${name}`, { peer, headers: about }),
    answer: (body, { peer, headers } = {}) =>
      ask("", { method: "PUT", body: JSON.stringify(body), peer, headers: { ...about, ...headers } }),
  };
}

test("a run and its pictures go to this machine alone", async () => {
  const { library, id, run, news, picture } = await start();
  await library.resolve(id, { status: "in_progress", reply: "Looking." });
  expect(await news()).toMatchObject({ run: { id: run }, reply: { reply: "Looking." } });
  expect(Object.keys(await news(ANOTHER_MACHINE))).toEqual(["id", "title", "version", "reply"]);
  expect(await picture("after.png")).toEqual({ data: btoa("pixels") });
  expect([await picture("after.png", ANOTHER_MACHINE), await picture("run.json")]).toEqual([403, 404]);
});

test("only the app's own page on this machine approves a run, in few words, and as the page", async () => {
  const { library, id, run, news, answer } = await start();
  const yes = { run, isRight: true, text: "", from: "terminal" };
  const { version } = await news();
  expect([
    await answer(yes, { peer: ANOTHER_MACHINE }),
    await answer(yes, { headers: { "sec-fetch-site": "cross-site" } }),
    await answer(yes, { headers: { "x-showtell-token": "old" } }),
    await answer({ ...yes, padding: "x".repeat(20_000) }),
    await answer({ ...yes, isRight: "yes" }),
    await answer({ ...yes, text: "x".repeat(2001) }),
    await answer({ askedAt: "never", text: "this one" }),
  ]).toEqual([403, 403, 403, 400, 400, 409, 409]);
  expect(readRuns(library.dir, id)[0].answer).toBeUndefined();

  expect(await answer(yes)).toEqual({});
  const after = await news();
  expect(after.run.answer).toMatchObject({ isRight: true, from: "page" });
  expect(after.version).not.toBe(version);
});
