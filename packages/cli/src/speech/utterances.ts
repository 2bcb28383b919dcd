export const SAMPLE_RATE = 16_000;

/** A stretch of speech, with a little of the quiet around it in its samples. */
interface Spoken {
  start: number;
  end: number;
  samples: Float32Array;
}

interface Frame {
  samples: Float32Array;
  loudness: number;
  isVoice: boolean;
}

const FRAME = SAMPLE_RATE / 50;
const frames = (seconds: number): number => (seconds * SAMPLE_RATE) / FRAME;
const PAUSE = frames(0.7);
const MARGIN = frames(0.2);
/** A shorter sound is a click or a cough, and not speech. */
const MIN_VOICE = frames(0.2);
/** The model was made for short utterances. A longer one is cut at its quietest moment in the last third. */
const MAX_LENGTH = frames(18);
/** The quietest frame in this window sets the noise level: speech dips within it, and a fan or a hum does not. */
const NOISE_WINDOW = frames(2);
const ABOVE_NOISE = 3;
const SILENCE = 0.003;

/** Cuts mono audio at its pauses. It holds one utterance at a time, however long the audio is. */
export async function* splitAtPauses(audio: AsyncIterable<Float32Array>): AsyncIterable<Spoken> {
  const recent: number[] = [];
  const held: Frame[] = [];
  let firstHeld = 0;

  function release(count: number): Spoken[] {
    const taken = held.splice(0, count);
    const offset = firstHeld;
    firstHeld += taken.length;
    if (taken.filter(({ isVoice }) => isVoice).length < MIN_VOICE) return [];
    const [first, last] = [
      taken.findIndex(({ isVoice }) => isVoice),
      taken.findLastIndex(({ isVoice }) => isVoice),
    ];
    const kept = taken.slice(Math.max(0, first - MARGIN), last + 1 + MARGIN);
    const samples = new Float32Array(kept.length * FRAME);
    kept.forEach((frame, index) => samples.set(frame.samples, index * FRAME));
    const seconds = (index: number): number => ((offset + index) * FRAME) / SAMPLE_RATE;
    return [{ start: seconds(first), end: seconds(last + 1), samples }];
  }

  for await (const samples of inFrames(audio)) {
    const loudness = Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / FRAME);
    if (recent.push(loudness) > NOISE_WINDOW) recent.shift();
    held.push({
      samples,
      loudness,
      isVoice: loudness > Math.max(SILENCE, ABOVE_NOISE * Math.min(...recent)),
    });
    const quiet = held.length - 1 - held.findLastIndex(({ isVoice }) => isVoice);
    if (quiet >= PAUSE) yield* release(held.length - MARGIN);
    else if (held.length >= MAX_LENGTH) yield* release(quietestAfter(held, (2 * MAX_LENGTH) / 3));
  }
  yield* release(held.length);
}

/** The quietest frame, measured over a tenth of a second, since the brief stop before a "t" is quiet too. */
function quietestAfter(held: Frame[], from: number): number {
  const around = (at: number): number =>
    held.slice(at - 2, at + 3).reduce((sum, { loudness }) => sum + loudness, 0);
  let quietest = from;
  for (let at = from; at < held.length - 2; at++) if (around(at) < around(quietest)) quietest = at;
  return quietest;
}

async function* inFrames(audio: AsyncIterable<Float32Array>): AsyncIterable<Float32Array> {
  let frame = new Float32Array(FRAME);
  let filled = 0;
  for await (const samples of audio) {
    for (let at = 0; at < samples.length;) {
      const piece = samples.subarray(at, at + FRAME - filled);
      frame.set(piece, filled);
      at += piece.length;
      filled += piece.length;
      if (filled < FRAME) continue;
      yield frame;
      frame = new Float32Array(FRAME);
      filled = 0;
    }
  }
}
