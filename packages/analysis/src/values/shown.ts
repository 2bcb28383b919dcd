const NUMBER = /-?\d+(?:[.,\u00a0\u202f']\d+)*/g;
const ISO_DATE = /^\d{4}-\d\d-\d\d(?:$|[T ]\d)/;
const HAS_YEAR = /(?<![\d#.,-])(?:19|20)\d\d(?![\d.,]\d)/;
const MONEY = /\p{Sc}|\d[.,]\d\d?(?!\d)|\b(?:USD|EUR|GBP|CHF|kr|zł)\b|元/u;
const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const DAY_MS = 86_400_000;

/**
 * How surely a text shows a value: 3 as it is, 2 once formatted, and 1 nearly, as when a formatter has rounded it or lost
 * a day. 0 when it does not.
 */
type Likeness = (value: unknown) => number;

export const NEARLY = 1;

export function isMoney(text: string): boolean {
  return MONEY.test(text);
}

export function likenessTo(text: string): Likeness {
  const words = text.trim().toLowerCase();
  const numbers = (text.match(NUMBER) ?? []).flatMap(readingsOf);
  const parts = (text.match(/\d+/g) ?? []).map(Number);
  const isDate = HAS_YEAR.test(text) && parts.length > 1 && !/\p{Sc}/u.test(text);

  function ofNumber(value: number): number {
    if (isDate) return 0;
    if (numbers.includes(value)) return 3;
    if (text.includes("%") && numbers.some((number) => Math.abs(number - 100 * value) < 0.51)) return 2;
    if (!isMoney(text) || Math.abs(value) < 10) return 0;
    if (numbers.some((number) => Math.abs(100 * number - value) < 0.01)) return 2;
    const isRounded = (number: number): boolean =>
      Math.abs(number - value) < 1 || Math.abs(number - value / 100) < 1;
    return numbers.some((number) => Math.abs(number) >= 10 && isRounded(number)) ? 1 : 0;
  }

  function showsDay(time: number): boolean {
    const date = new Date(time);
    const [year, month, day] = [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate()];
    const named = MONTHS.findIndex((name) => words.includes(name));
    const hasMonth = named < 0 ? parts.length < 3 || parts.includes(month + 1) : named === month;
    return parts.includes(year) && parts.includes(day) && hasMonth;
  }

  function ofString(value: string): number {
    const own = value.trim().toLowerCase();
    if (own === words) return own ? 3 : 0;
    if (ISO_DATE.test(value)) {
      const day = Date.parse(value.slice(0, 10));
      return showsDay(day) ? 2 : showsDay(day - DAY_MS) || showsDay(day + DAY_MS) ? 1 : 0;
    }
    if (/^-?\d+(?:\.\d+)?$/.test(own)) return ofNumber(Number(own));
    return own.length > 2 && 2 * own.length >= words.length && words.includes(own) ? 2 : 0;
  }

  return (value) =>
    typeof value === "number" ? ofNumber(value) : typeof value === "string" ? ofString(value) : 0;
}

/** `1,516.50` and `1.516,50` are one number, and `1.516` may be either of two. */
function readingsOf(written: string): number[] {
  const bare = written.replace(/[\u00a0\u202f']/g, "");
  const isGrouped = (mark: string): boolean =>
    bare
      .split(mark)
      .slice(1)
      .every((group) => /^\d{3}(?!\d)/.test(group));
  return [
    isGrouped(",") ? Number(bare.replaceAll(",", "")) : NaN,
    isGrouped(".") ? Number(bare.replaceAll(".", "").replace(",", ".")) : NaN,
  ]
    .filter(Number.isFinite)
    .flatMap((number) => [number, Math.abs(number)]);
}
