import { join } from "node:path";
import { expect, test } from "vitest";
import { project } from "../../../../test/support/project";
import { leaveRun } from "../../../../test/support/runs";
import { sessionOf } from "../../../../test/support/sessions";
import { writeFolder } from "../../../../test/support/viewer";
import { openLibrary } from "../library";
import { awaitNews } from "../receive/replies";
import { withProofs } from "./proofs";

const FIXED = { status: "fixed", reply: "Done." };

function start() {
  const { root, write } = project({ "src/app.js": "one" });
  const library = openLibrary(join(root, ".showtell"));
  writeFolder(join(library.dir, "one"), sessionOf([], { id: "one" }));
  return {
    library,
    write,
    verified: (verdict, id = "one") => leaveRun(library.dir, id, verdict, { root }),
    resolve: async (given = FIXED) => (await library.resolve("one", given)).resolution,
    shown: async () => (await withProofs(library.dir, (await library.list()).sessions))[0].resolution.proof,
  };
}

test.each([
  ["fixed", "proved"],
  ["needs_look", "needs_look"],
  ["not_fixed", "not_fixed"],
  ["incomplete", "incomplete"],
])("a last verdict of %s shows as %s", async (verdict, outcome) => {
  const { verified, resolve } = start();
  await verified("fixed");
  await verified(verdict);
  expect((await resolve()).proof).toEqual({ outcome, verdict, at: expect.any(String) });
});

test("neither a claim nor another session's verdict proves anything", async () => {
  const { verified, resolve } = start();
  await verified("fixed", "other");
  expect((await resolve({ ...FIXED, proof: { outcome: "proved" } })).proof).toEqual({
    outcome: "never_verified",
  });
});

test("only a resolution that says fixed has a proof", async () => {
  const { verified, resolve } = start();
  await verified("fixed");
  expect((await resolve({ status: "wont_fix", reply: "" })).proof).toBeUndefined();
});

test("a later edit or a new source file ends a proof, and keeping the test does not", async () => {
  const { verified, resolve, shown, write } = start();
  await verified("fixed");
  await resolve();
  const outcomes = [];
  for (const [file, text] of [
    ["tests/bug.spec.ts", "kept"],
    ["src/app.js", "two"],
    ["src/app.js", "one"],
    ["src/more.css", "new"],
  ]) {
    write(file, text);
    outcomes.push((await shown()).outcome);
  }
  expect(outcomes).toEqual(["proved", "code_changed", "proved", "code_changed"]);
});

test("a verdict on code that could not be hashed is no proof", async () => {
  const { library, resolve } = start();
  await leaveRun(library.dir, "one", "fixed");
  expect((await resolve()).proof.outcome).toBe("code_unknown");
});

test("a page that shows a proof hears when it changes, and not before", async () => {
  const { library, verified, resolve, write } = start();
  const ask = (seen, signal) =>
    awaitNews(
      library,
      new Request(`http://localhost/?${new URLSearchParams({ one: seen })}`, { signal }),
      true,
    );
  await verified("fixed");
  await resolve();
  const [{ version, reply }] = await ask("");
  expect(reply.proof.outcome).toBe("proved");
  expect(await ask(`${version} proved`, AbortSignal.timeout(300))).toEqual([]);
  write("src/app.js", "two");
  expect(await ask(`${version} proved`)).toMatchObject([{ reply: { proof: { outcome: "code_changed" } } }]);
});
