import { describe, expect, test } from "vitest";
import { bugOf, judged, label, write } from "../../../../test/support/experiments";
import { click, request } from "../../../../test/support/sessions";

const read = request(0, "/api/pets?kind=cat", 200);
const note = "this is wrong";

/** A status is wrong after a step with these events. A later step lists cats, which the live server now does. */
function listing(events, rows) {
  const verify = bugOf([
    { page: ["Desk"] },
    { action: click(0, "Admit"), page: ["Open"], events, pointed: label("Open"), note },
    { action: click(0, "Cats"), page: ["Tom | Cat", "Seen 4 times"], events: [read] },
  ]);
  const run = {
    1: { page: ["Paid"], pointed: label("Paid") },
    2: { page: rows, events: [{ ...read, by: "server" }] },
  };
  return verify(run, { expect: "text=Paid" });
}

describe("a later step that only reads from the live server", () => {
  const admitting = [write("POST", "/api/pets", { name: "Felix" })];

  test.each([
    ["the same rows", ["Tom | Cat", "Seen 4 times"], judged("fixed")],
    ["the row that the session wrote", ["Felix | Cat", "Seen 4 times"], judged("fixed")],
    ["a count that has grown", ["Tom | Cat", "Seen 5 times"], judged("fixed")],
    ["a row that no write explains", ["Tom | Cat", "Rex | Dog", "Seen 4 times"], judged("needs_look", "Rex")],
    ["nothing", ["No pets"], judged("needs_look", "No pets")],
  ])("and shows %s", (_what, rows, result) => expect(listing(admitting, rows)).toMatchObject(result));

  test("has no excuse for another count if the session wrote nothing", () =>
    expect(listing([], ["Tom | Cat", "Seen 5 times"])).toMatchObject(judged("needs_look", "Seen 5 times")));
});
