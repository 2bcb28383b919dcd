import { renameSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../../test/support/saved";
import { leaveAnswer, readAnswers } from "./answers";
import { referenceTo } from "./folders";
import { endNotes, leaveNote, reviseNote, withdrawNote } from "./notes";
import { confirmNote, noteListening, offeredNotes, offerNote } from "./offers";

const remark = (id, text) => ({ reference: referenceTo("s", id), text });

function takeAll(dir) {
  const note = offerNote(dir);
  if (note) confirmNote(note);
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
  offerNote(dir);
  for (const reference of [referenceTo("s", 4), "../x-3", ""])
    expect(() => leaveAnswer(dir, reference, answer)).toThrow("no such remark");
  leaveAnswer(dir, referenceTo("s", 3), answer);
  expect(readAnswers(dir, "s")).toEqual([{ remark_id: 3, ...answer }]);

  leaveNote(dir, "s", 5, { text: "never mind" });
  endNotes(dir, "s", "discarded");
  expect(takeAll(dir)).toEqual([expect.stringContaining("discarded")]);
  expect(() => leaveAnswer(dir, referenceTo("s", 3), answer)).toThrow("has ended");
});

test("a note that still waits is replaced in its place, or withdrawn, without a word", () => {
  const dir = scratchFolder("live");
  for (const id of [1, 2, 3]) leaveNote(dir, "s", id, remark(id, `first words ${id}`));
  reviseNote(dir, "s", 1, remark(1, "better words"), "words");
  withdrawNote(dir, "s", 2);
  expect(takeAll(dir)).toEqual(["better words", "first words 3"]);
});

test("an agent that has had a note hears that its words changed or went, and never the first words again", () => {
  const dir = scratchFolder("live");
  for (const id of [1, 2, 3]) {
    leaveNote(dir, "s", id, remark(id, `first words ${id}`));
    offerNote(dir);
  }
  reviseNote(dir, "s", 1, remark(1, "better words"), "words");
  withdrawNote(dir, "s", 2);
  reviseNote(dir, "s", 3, remark(3, "the same, with less data"), "details");
  expect(takeAll(dir)).toEqual([
    expect.stringMatching(/changed.*\nbetter words/),
    expect.stringMatching(/deleted/),
  ]);
  expect(offeredNotes(dir).map(({ text }) => text)).toEqual(["the same, with less data"]);
});

test("what an agent that has gone never confirmed goes to the next", () => {
  const dir = scratchFolder("live");
  leaveNote(dir, "s", 1, remark(1, "wider"));
  const { path } = offerNote(dir).file;
  expect(offerNote(dir)).toBeUndefined();
  // Above the highest id that Linux gives a process.
  renameSync(path, path.replace(`.${process.pid}.`, `.${2 ** 22 + 1}.`));
  expect(takeAll(dir)).toEqual(["wider"]);
});

test("an agent that is between two waits hears of the notes and of the saving, and no answer is left behind", () => {
  const dir = scratchFolder("live");
  noteListening(dir);
  leaveNote(dir, "s", 1, remark(1, "wider"));
  endNotes(dir, "s", "saved");
  expect(takeAll(dir)).toEqual(["wider", expect.stringContaining("has been saved")]);

  leaveNote(dir, "t", 1, { reference: referenceTo("t", 1), text: "taller" });
  offerNote(dir);
  leaveAnswer(dir, referenceTo("t", 1), { status: "done", text: "It may quote what the review removes." });
  endNotes(dir, "t", "saved");
  expect(readAnswers(dir, "t")).toEqual([]);
});
