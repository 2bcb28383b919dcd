import { expect, test } from "vitest";
import { SAMPLE_RATE, splitAtPauses } from "./utterances";

/** Like a voice, it swells and dips four times a second. */
const voice = (t) => 0.2 * Math.sin(2 * Math.PI * 200 * t) * Math.abs(Math.sin(2 * Math.PI * 2 * t));
const hum = (t) => 0.02 * Math.sin(2 * Math.PI * 100 * t);
const during = (t, ...spans) => spans.some(([from, to]) => t >= from && t < to);

async function split(seconds, sound) {
  async function* audio() {
    for (let at = 0; at < seconds * SAMPLE_RATE; at += 1000)
      yield Float32Array.from({ length: 1000 }, (_, index) => sound((at + index) / SAMPLE_RATE));
  }
  const spans = [];
  for await (const { start, end } of splitAtPauses(audio())) spans.push([start, end]);
  return spans;
}

test("speech is cut at its pauses, and timed from its first sound, also over a hum", async () => {
  const spans = await split(12, (t) => hum(t) + (during(t, [2, 3], [3.5, 4], [9, 12]) ? voice(t) : 0));
  expect(spans.flat()).toEqual([2, 4, 9, 12].map((t) => expect.closeTo(t, 0.7)));
});

test("silence, a hum and a click make no utterance", async () => {
  expect(await split(5, () => 0)).toEqual([]);
  expect(await split(5, (t) => hum(t) + (during(t, [2.1, 2.15]) ? voice(t) : 0))).toEqual([]);
});

test("speech with no pause is cut into pieces that the model can take, with nothing left out", async () => {
  const spans = await split(60, voice);
  expect(Math.max(...spans.map(([start, end]) => end - start))).toBeLessThanOrEqual(18);
  expect(spans.reduce((sum, [start, end]) => sum + end - start, 0)).toBeGreaterThan(59);
});
