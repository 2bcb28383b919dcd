/** One stretch of speech, in recorded seconds. */
export interface Utterance {
  text: string;
  /** When the speech began, which is well before its result arrives. */
  t: number;
  end_t: number;
}

interface Result {
  text: string;
  isFinal: boolean;
}

/** Turns the results of one run of a recogniser into utterances, with each spoken word in just one. */
interface Utterances {
  speechBegan(now: number): void;
  /** Takes the whole list of results so far, as each event gives it. */
  take(results: Result[], now: number): void;
  /** The words that are not yet part of an utterance. */
  unsettled(): string;
  /** Ends an utterance that could still have grown. With `all`, also what the recogniser never finished. */
  settle(all?: boolean): void;
}

/** How long a recogniser takes over its first word, and how long a word takes to say. */
const LATENCY_SECONDS = 0.4;
const WORD_SECONDS = 0.35;
/** Chrome says that speech has begun at any sound, so word of it from longer before was a cough or a door. */
const MAX_LEAD_SECONDS = 1.5;

export function createUtterances(startedAt: number, emit: (utterance: Utterance) => void): Utterances {
  const guesses = new Map<number, Utterance>();
  const finals: string[] = [];
  /** Android marks every guess as final, each one repeating those before it. `skip` of its characters are emitted already. */
  let growing: { whole: string; skip: number; open?: Utterance } | undefined;
  let earliest = startedAt;
  let speechAt: number | undefined;

  function begin(text: string, now: number): Utterance {
    const estimate = now - LATENCY_SECONDS - (text.split(" ").length - 1) * WORD_SECONDS;
    const isOfTheseWords = speechAt !== undefined && speechAt >= estimate - MAX_LEAD_SECONDS;
    const t = Math.max(earliest, isOfTheseWords ? speechAt! : estimate);
    speechAt = undefined;
    return { text, t: Math.round(t * 1000) / 1000, end_t: now };
  }

  function finish(utterance: Utterance | undefined): void {
    if (!utterance?.text) return;
    earliest = Math.max(utterance.t, utterance.end_t - LATENCY_SECONDS);
    emit(utterance);
  }

  function settleGrowing(): void {
    finish(growing?.open);
    growing &&= { whole: growing.whole, skip: growing.whole.length };
  }

  function grow(text: string, now: number): void {
    const [before, after] = [growing?.whole.toLowerCase() ?? "", text.toLowerCase()];
    if (before.startsWith(after)) return;
    if (!growing || !(after.startsWith(before) || (growing.open && isRevision(before, after)))) {
      settleGrowing();
      growing = { whole: "", skip: 0 };
    }
    const rest = text.slice(growing.skip).trim();
    growing.whole = text;
    growing.open = { ...(growing.open ?? begin(rest, now)), text: rest, end_t: now };
  }

  function takeOne({ text, isFinal }: Result, index: number, now: number): void {
    const guess = guesses.get(index);
    if (!isFinal) {
      if (guess?.text !== text) guesses.set(index, { ...(guess ?? begin(text, now)), text, end_t: now });
    } else if (finals[index] !== text) {
      finals[index] = text;
      guesses.delete(index);
      if (!guess) return grow(text, now);
      settleGrowing();
      growing = { whole: text, skip: text.length };
      finish({ ...guess, text });
    }
  }

  function unfinished(): Utterance | undefined {
    const parts = [...guesses.values()];
    return (
      parts[0] && { t: parts[0].t, end_t: parts.at(-1)!.end_t, text: parts.map(({ text }) => text).join(" ") }
    );
  }

  return {
    speechBegan: (now) => void (speechAt = now),
    take(results, now) {
      // A guess may be split over several results, which merge again as it firms up.
      for (const index of guesses.keys()) if (index >= results.length) guesses.delete(index);
      results.forEach((result, index) => result.text && takeOne(result, index, now));
    },
    unsettled: () => [growing?.open?.text, unfinished()?.text].filter(Boolean).join(" "),
    settle(all) {
      settleGrowing();
      if (!all) return;
      finish(unfinished());
      guesses.clear();
    },
  };
}

/** Most of the words are still in their places. */
function isRevision(before: string, after: string): boolean {
  const [words, others] = [before.split(" "), after.split(" ")];
  return words.filter((word, index) => word === others[index]).length > words.length / 2;
}
