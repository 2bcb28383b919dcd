import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/saved";
import { endNotes, leaveAnswer, leaveNote, readAnswers, referenceTo, takeNote } from "./live";

function takeAll(dir) {
  const note = takeNote(dir);
  return note ? [note.text, ...takeAll(dir)] : [];
}

test("each note is taken once and in order, however often it is sent", () => {
  const dir = scratchFolder("live");
  for (const id of [9, 10, 9]) leaveNote(dir, "../s", id, { text: `note ${id}` });
  expect(takeAll(dir)).toEqual(["note 9", "note 10"]);
  leaveNote(dir, "../s", 10, { text: "again" });
  expect(takeAll(dir)).toEqual([]);
});

test("only a remark that was taken can be answered, and only until its recording ends", () => {
  const dir = scratchFolder("live");
  const answer = { status: "done", text: "Wider." };
  leaveNote(dir, "s", 3, { text: "wider" });
  takeNote(dir);
  for (const reference of [referenceTo("s", 4), "../x-3", ""])
    expect(() => leaveAnswer(dir, reference, answer)).toThrow("no such remark");
  leaveAnswer(dir, referenceTo("s", 3), answer);
  expect(readAnswers(dir, "s")).toEqual([{ remark_id: 3, ...answer }]);

  leaveNote(dir, "s", 5, { text: "never mind" });
  endNotes(dir, "s", "discarded");
  expect(takeAll(dir)).toEqual([expect.stringContaining("discarded")]);
  expect(() => leaveAnswer(dir, referenceTo("s", 3), answer)).toThrow("has ended");
});
