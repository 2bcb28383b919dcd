import type { ElementInfo, EventOf, Intent, Remark, SessionEvent } from "@showtell/format";
import { intentsOf, isPraise } from "../remarks/intents";
import { clock, code, name, plural } from "../text/markdown";
import { whereabouts, type Wording } from "./describe";
import { currentValue, describeOrigin, isAboutLooks, isHardToRead, tellingStyles } from "./styles";
import { describeTrail, isOnTrail, trailOf, type Trail } from "./trail";

const MAX_TRAILS = 40;

/** A remark with its intents, and its number in the report's list. */
export interface Reading {
  remark: Remark;
  number: number;
  intents: Intent[];
  /** The remark is neither praise nor about looks. */
  isAboutData: boolean;
  trail?: Trail;
  replies: EventOf<"reply">[];
}

export function readRemarks(remarks: Remark[], events: SessionEvent[]): Reading[] {
  const replies = events.filter((event) => event.type === "reply");
  const evidence = remarks.length ? events.filter(isOnTrail) : [];
  return remarks.map((remark, index) => {
    const intents = intentsOf(remark);
    const isAboutData = index < MAX_TRAILS && !intents.every(isPraise) && !isAboutLooks(remark.text, intents);
    return {
      remark,
      number: index + 1,
      intents,
      isAboutData,
      replies: replies.filter(({ remark_id }) => remark_id === remark.id),
      trail: isAboutData ? trailOf(remark, evidence) : undefined,
    };
  });
}

/** The words and their elements, on one line. */
export function quoteRemark({ remark }: Reading, wording: Wording, maxWords = Infinity): string {
  const { t, text, pin } = remark;
  const elements = remark.elements.slice(0, wording.details);
  const subjects = elements.map((element) => `${code(element.selector, 80)}${whereabouts(element)}`);
  const unlisted = remark.elements.length - elements.length;
  if (unlisted) subjects.push(`${unlisted} more in remarks.json`);
  return `${clock(t)} ${pin ? `(pin ${pin}) ` : ""}${code(text, maxWords)}${subjects.length ? ` on ${subjects.join(" and ")}` : ""}`;
}

/** The line from `quoteRemark`, then what the remark asks for and what the page showed. */
export function describeRemark(reading: Reading, wording: Wording, maxWords?: number): string {
  const { remark, intents, trail, replies } = reading;
  const { text } = remark;
  const elements = remark.elements.slice(0, wording.details);
  const asked = intents.filter(({ action, attribute }) => action !== "note" || attribute);
  const details = [
    ...asked.slice(0, wording.details).map((intent) => describeIntent(intent, elements)),
    asked.length > wording.details && `${plural(asked.length - wording.details, "more intent")} left out`,
    ...elements.flatMap((element) =>
      describeElement(element, intents, isAboutLooks(text, intents), wording).map((line) =>
        elements.length > 1 ? `${code(element.selector, 80)}: ${line}` : line,
      ),
    ),
    ...(trail ? describeTrail(trail, remark.elements[0]!, wording) : []),
    ...describeMarks(remark, wording),
    ...replies.slice(-wording.details).map((reply) => describeReply(reply, wording)),
  ];
  return [
    quoteRemark(reading, wording, maxWords),
    ...details.flatMap((line) => (line ? `- ${line}` : [])),
  ].join("\n");
}

function describeReply({ by, status, text }: EventOf<"reply">, wording: Wording): string {
  const who = by === "person" ? "the person answered" : `the agent replied (${status})`;
  return text ? `${who}: ${code(text, wording.quote)}` : who;
}

function describeIntent(intent: Intent, elements: ElementInfo[]): string {
  const { action, attribute, direction, magnitude, value } = intent;
  const ask = [attribute ? `${action} ${name(attribute)}` : action, direction, magnitude];
  if (value) ask.push(`${direction ? "value" : "to"} ${code(value, 60)}`);
  const current = elements.flatMap((element) => {
    const now = attribute && currentValue(element, attribute);
    return now ? `; now ${now}${elements.length > 1 ? ` on ${code(element.selector, 80)}` : ""}` : [];
  });
  return ask.filter(Boolean).join(", ") + current.join("");
}

function describeElement(
  element: ElementInfo,
  intents: Intent[],
  aboutLooks: boolean,
  wording: Wording,
): string[] {
  const { text, nearby_text: nearby, obscured } = element;
  const contrast = aboutLooks || isHardToRead(element) ? element.contrast : undefined;
  const isAnswered = intents.some(({ attribute }) => attribute && currentValue(element, attribute));
  const styles = aboutLooks && !isAnswered && !intents.every(isPraise) && tellingStyles(element);
  const colors = contrast && !isAnswered && currentValue(element, "color");
  const within = nearby && !isAnswered ? `, within ${code(nearby, wording.quote / 2)}` : "";
  return [
    text && `it reads ${code(text)}${within}`,
    styles && `now ${styles}`,
    obscured && `its text is ${obscured.how} by ${code(obscured.by, 80)}${describeOrigin(obscured.origin)}`,
    colors && `its colours are ${colors}`,
    contrast &&
      `contrast ${contrast.ratio}:1 fails WCAG AA, which needs ${contrast.required}:1 (${code(contrast.text, 60)} on ${code(contrast.background, 60)})`,
  ].flatMap((line) => line || []);
}

function describeMarks(remark: Remark, wording: Wording): string[] {
  const { selection, region, point, strokes, screenshots } = remark;
  const box = remark.elements.find(({ tag }) => tag === "canvas")?.box;
  const { round } = Math;
  return [
    selection && `selected ${code(selection, wording.quote)}`,
    region &&
      `marked a ${round(region.width)}×${round(region.height)} box at ${round(region.x)}, ${round(region.y)}`,
    point &&
      box &&
      `pointed at ${round(point.x - box.x)}, ${round(point.y - box.y)} within the ${round(box.width)}×${round(box.height)} canvas`,
    strokes?.length && `drew ${plural(strokes.length, "line")}`,
    [screenshots?.page, screenshots?.element].flatMap((file) => (file ? name(file) : [])).join(", "),
  ].flatMap((line) => line || []);
}
