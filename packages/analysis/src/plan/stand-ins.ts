import type { ElementInfo } from "@showtell/format";
import { isWithheld } from "@showtell/redact";
import { PHONE, textOfShape } from "./from-shape";

/** Passes the usual rules for a new password. */
const PASSWORD = "Stand-in-Pass-42!";
const CARD = "4242424242424242";
/** The first pattern that matches a field's type, autocomplete, name or label wins. The card is a test number. */
const SECRET_KINDS: [RegExp, string][] = [
  [/pass(?:word|wd|phrase)|密码/i, PASSWORD],
  [/cc-csc|\b(?:cvv|cvc|csc)|security.?code/i, "123"],
  [/cc-exp-month/i, "12"],
  [/cc-exp-year/i, "2039"],
  [/cc-exp|expir/i, "12/39"],
  [/cc-name/i, "Stand In"],
  [/cc-number|card/i, CARD],
  [/one.time|\b(?:otp|2fa|pin)\b|verification|验证码/i, "123456"],
];
const OTHER_KINDS: [RegExp, string][] = [
  [/e-?mail|邮箱/i, "stand-in@example.com"],
  [/\btel\b|phone|mobile|电话|手机/i, PHONE],
  [/\burl\b|website/i, "https://example.com/"],
  [/postal|\bzip/i, "12345"],
  [/\b(?:numeric|decimal)\b/i, "1"],
];
const BY_TYPE: Record<string, string | undefined> = {
  number: "1",
  range: "1",
  color: "#336699",
  date: "2030-01-15",
  "datetime-local": "2030-01-15T12:00",
  month: "2030-01",
  week: "2030-W03",
  time: "12:00",
};

export interface StandIn {
  text: string;
  /** A password or card, whose value seldom decides what the app does. */
  isSecret: boolean;
  /** The recorded shape that the text was made from. */
  shape?: string;
}

/** A value that the field should accept, in place of one that was masked. */
export function standInFor({ field, name, caption, id }: ElementInfo, shape?: string): StandIn {
  const typed = BY_TYPE[field?.type ?? ""];
  // The more exact hints first: an email field may well be labelled "Send the card to".
  const hints = [field?.type, field?.autocomplete, field?.name, name, caption, id, field?.inputmode];
  const kinds = [...SECRET_KINDS, ...OTHER_KINDS];
  const kind = hints.map((hint) => hint && kinds.find(([pattern]) => pattern.test(hint))).find(Boolean);
  const usual = kind ? kind[1] : "Stand-in";
  const isSecret = Boolean(kind && SECRET_KINDS.includes(kind));

  // A card number has no shape, so a field that has one only mentions a card, as "Gift card amount" does.
  if (shape !== undefined && !isWithheld(shape) && (typed || !isSecret || usual === CARD)) {
    const text = textOfShape(shape, usual === PHONE);
    if (!typed || !text || isAllowedNumber(text, field!)) return { text, isSecret: false, shape };
  }
  if (typed) return { text: field!.min ?? typed, isSecret: false };
  return { text: usual.slice(0, field?.max_length), isSecret };
}

/** The browser writes every date and colour in one way, so of its own controls only a number's shape says anything. */
function isAllowedNumber(text: string, { type, min }: NonNullable<ElementInfo["field"]>): boolean {
  // A negative number may be the very bug, whatever the field allows.
  return type === "number" && (Number(text) < 0 || Number(text) >= Number(min ?? 0));
}

export function isPassword(standIn: StandIn | undefined): boolean {
  return Boolean(standIn?.isSecret && PASSWORD.startsWith(standIn.text));
}
