import { list } from "./vocabulary/term";

const SMALL =
  list(`zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen
  sixteen seventeen eighteen nineteen`);
const TENS = list("twenty thirty forty fifty sixty seventy eighty ninety");
const UNITS = new Map(
  Object.entries({
    px: "px pixel pixels",
    rem: "rem rems",
    em: "em ems",
    "%": "% percent",
    pt: "pt point points",
    ms: "ms millisecond milliseconds",
    s: "s second seconds",
    vh: "vh",
    vw: "vw",
  }).flatMap(([unit, names]) => list(names).map((name) => [name, unit] as const)),
);

interface Read<T> {
  value: T;
  /** The index of the first word after it. */
  end: number;
}

/** The amount that begins at `start`, as CSS: "one point five rem" is `1.5rem`. */
export function readAmount(words: string[], start: number): Read<string> | undefined {
  const written = /^(\d+(?:\.\d+)?)(\D*)$/.exec(words[start] ?? "");
  if (written?.[2])
    return UNITS.has(written[2]) ? { value: written[1]! + UNITS.get(written[2]), end: start + 1 } : undefined;
  const number = written ? { value: Number(written[1]), end: start + 1 } : readDecimal(words, start);
  if (!number) return undefined;
  const unit = UNITS.get(words[number.end] ?? "");
  if (unit) return { value: `${number.value}${unit}`, end: number.end + 1 };
  // Alone, "one" is nearly always "this one".
  const isPronoun = words[start] === "one" && number.end === start + 1 && words[start - 1] !== "to";
  return isPronoun ? undefined : { value: String(number.value), end: number.end };
}

function readDecimal(words: string[], start: number): Read<number> | undefined {
  const article = words[start + 1] === "a" ? 1 : 0;
  if (words[start] === "half" && UNITS.has(words[start + 1 + article] ?? ""))
    return { value: 0.5, end: start + 1 + article };
  const whole = readWhole(words, start);
  let end = whole?.end ?? start;
  if (whole && words.slice(end, end + 3).join(" ") === "and a half")
    return { value: whole.value + 0.5, end: end + 3 };
  if (words[end++] !== "point") return whole;
  let digits = "";
  while (SMALL.slice(0, 10).includes(words[end] ?? "")) digits += SMALL.indexOf(words[end++]!);
  return digits ? { value: Number(`${whole?.value ?? 0}.${digits}`), end } : whole;
}

function readWhole(words: string[], start: number): Read<number> | undefined {
  const isHundred = words[start + 1] === "hundred";
  const first = words[start] === "a" && isHundred ? { value: 1, end: start + 1 } : readTens(words, start);
  if (!first) return undefined;
  if (words[first.end] !== "hundred") {
    // "Three twenty" is 320.
    const rest =
      first.value > 0 &&
      first.value < 10 &&
      TENS.includes(words[first.end] ?? "") &&
      readTens(words, first.end);
    return rest ? { value: first.value * 100 + rest.value, end: rest.end } : first;
  }
  const rest = readTens(words, first.end + (words[first.end + 1] === "and" ? 2 : 1));
  return { value: first.value * 100 + (rest?.value ?? 0), end: rest?.end ?? first.end + 1 };
}

function readTens(words: string[], start: number): Read<number> | undefined {
  const small = SMALL.indexOf(words[start] ?? "");
  if (small >= 0) return { value: small, end: start + 1 };
  const tens = TENS.indexOf(words[start] ?? "");
  if (tens < 0) return undefined;
  const ones = Math.max(0, SMALL.slice(0, 10).indexOf(words[start + 1] ?? ""));
  return { value: 20 + tens * 10 + ones, end: start + (ones ? 2 : 1) };
}
