import { expect, test } from "vitest";
import { whatToShow } from "./what-to-show";

const run = { id: "r", at: "2", isAnswerable: true };
const answered = (from) => ({ ...run, answer: { from, at: "4" } });
const reply = (status, at, answer) => ({ status, at, answer });

test.each([
  ["a run, before a later claim that it is fixed", { run, reply: reply("fixed", "3") }, {}, "run"],
  ["a run, before an older question", { run, reply: reply("needs_info", "1") }, {}, "run"],
  ["a newer question, before a run", { run, reply: reply("needs_info", "3") }, {}, "reply"],
  ["the run, once that question is answered", { run, reply: reply("needs_info", "3", "red") }, {}, "run"],
  ["the reply, once the run is closed", { run, reply: reply("fixed", "3") }, { closedRun: "r" }, "reply"],
  ["what follows from an answer", { run: answered("page"), reply: reply("fixed", "3") }, {}, "answered"],
  ["what the agent says to an answer", { run: answered("page"), reply: reply("fixed", "5") }, {}, "reply"],
  ["nothing for an answer from elsewhere", { run: answered("viewer") }, {}, undefined],
  ["nothing for a run that a yes cannot settle", { run: { ...run, isAnswerable: false } }, {}, undefined],
  ["nothing for a closed reply", { reply: reply("fixed", "3") }, { closedReply: "3" }, undefined],
])("shows %s", (_, news, closed, shown) => {
  expect(whatToShow(news, closed)).toBe(shown);
});
