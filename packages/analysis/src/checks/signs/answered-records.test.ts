import { describe, expect, test } from "vitest";
import { answer, bugOf, judged, label, message, write } from "../../../../../test/support/experiments";
import { click, request } from "../../../../../test/support/sessions";

const note = "this is wrong";
const birds = [
  { id: 1, name: "Robin", home: "Garden" },
  { id: 2, name: "Heron", home: "River" },
];
const ROWS = ["Robin | Garden", "Heron | River"];

describe("the wrong record was copied", () => {
  const copied = (bird) => ({
    page: ["Birds", bird.name],
    pointed: label(bird.name),
    events: [write("POST", "/api/sightings", bird)],
  });
  const verify = bugOf([
    { page: ["Birds"], events: [answer(birds)] },
    { action: click(0, "Copy the last"), ...copied({ name: "Robin", home: "Garden" }), note },
  ]);

  test.each([
    [[], "not_fixed"],
    ["text=Heron", "needs_look"],
  ])("and now only has the right name, with %j", (written, verdict) =>
    expect(verify({ 1: copied({ name: "Heron", home: "Garden" }) }, { expect: written })).toMatchObject(
      judged(verdict, "still has the `home` of `Robin`"),
    ),
  );

  test("and now the right one is", () => {
    const body = { name: "Heron", home: "River" };
    const written = ["text=Heron", { request: "POST /api/sightings", body }];
    expect(verify({ 1: copied(body) }, { expect: written }).verdict).toBe("fixed");
  });
});

describe("a table whose rows are wrong", () => {
  const showing = (rows) => ({ page: ["Birds", ...rows], pointed: label("Robin"), rows });
  const withTotal = (total) => bugOf([{ ...showing(ROWS), events: [answer({ birds, total })], note }]);

  describe.each([
    ["sorted", ROWS.toReversed()],
    ["sifted", ROWS.slice(0, 1)],
  ])("and are now %s", (_how, rows) => {
    test("is not repaired if the server has more", () =>
      expect(withTotal(40)({ 0: showing(rows) })).toMatchObject(judged("not_fixed", "the server has 40")));

    test("may be if they are all there are", () =>
      expect(withTotal(2)({ 0: showing(rows) }).verdict).toBe("needs_look"));

    test("may be if the page asks for other rows", () => {
      const events = [request(0, "/api/data?sort=name", 200)];
      expect(withTotal(40)({ 0: { ...showing(rows), events } }).verdict).toBe("needs_look");
    });
  });
});

test.each([
  ["stays as it was", ROWS, judged("not_fixed", "was deleted, and is still on the page")],
  ["is marked", ["Robin | Garden | Deleted", ROWS[1]], judged("needs_look")],
  ["goes", [ROWS[1]], judged("needs_look")],
])("a deleted row that %s", (_what, page, result) => {
  const removal = write("DELETE", "/api/birds/1");
  const verify = bugOf([
    { page: ROWS, events: [answer(birds)] },
    { action: click(0, "Delete"), page: ROWS, events: [removal, message("Deleted")], note },
  ]);
  expect(verify({ 1: { page, events: [removal, message("Deleted soon")] } })).toMatchObject(result);
});
