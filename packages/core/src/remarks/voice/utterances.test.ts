import { expect, test } from "vitest";
import { createUtterances } from "./utterances";

/** Each step is the recogniser's whole list of results, a second after the last; a `?` marks a guess, and null a silence. */
function hear(...steps) {
  const heard = [];
  const utterances = createUtterances(0, (utterance) => heard.push(utterance));
  for (const [index, step] of steps.entries()) {
    const results = step?.map((text) => ({ text: text.replace("?", ""), isFinal: !text.endsWith("?") }));
    if (results) utterances.take(results, 10 + index);
    else utterances.settle();
  }
  utterances.settle(true);
  return heard;
}
const texts = (...steps) => hear(...steps).map(({ text }) => text);

test("an utterance begins before its first guess, and not when its final result arrives", () => {
  expect(hear(["this?"], ["this is?", "to?"], ["this is too heavy?"], ["this is too heavy"])).toEqual([
    { text: "this is too heavy", t: 9.6, end_t: 12 },
  ]);
});

test("the same words said twice are kept twice", () => {
  expect(texts(["no?"], ["no"], ["no", "no?"], ["no", "no"])).toEqual(["no", "no"]);
});

test("growing results that are all final give each word once", () => {
  const growing = ["make", "make this", "make this"];
  expect(
    texts(
      ...["make it", "make it a lot", "make it a lot", "make it a bit", "make it a bit bigger"].map(
        (_, index, all) => all.slice(0, index + 1),
      ),
    ),
  ).toEqual(["make it a bit bigger"]);
  expect(texts(...growing.map((text) => [text]), null, ["make this bigger"], ["and blue"])).toEqual([
    "make this",
    "bigger",
    "and blue",
  ]);
  expect(texts(["大き"], ["大きく"], ["大きく"])).toEqual(["大きく"]);
});

test("a guess that never became final is kept when the run ends", () => {
  expect(texts(["one?"], ["one", "and?", "two?"])).toEqual(["one", "and two"]);
});

test.each([
  [1, 9.6],
  [9, 9],
])("a sound at %d s dates words that are first heard at 10 s to %d s", (soundAt, t) => {
  const heard = [];
  const utterances = createUtterances(0, (utterance) => heard.push(utterance));
  utterances.speechBegan(soundAt);
  utterances.take([{ text: "this", isFinal: false }], 10);
  utterances.settle(true);
  expect(heard).toMatchObject([{ t }]);
});
