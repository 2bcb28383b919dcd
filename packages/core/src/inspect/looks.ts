import { collapseSpace, type Region } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { attribute, closestAcross, matches, read } from "../platform/dom";

interface Looks {
  /** Notes how this text is drawn. */
  note(text: string, holder: Element): void;
  all(): Region["looks"];
}

const MAX_TEXTS = 250;
const MAX_TEXT = 40;
const PROPERTIES = [
  "color",
  "font-size",
  "font-weight",
  "font-style",
  "text-align",
  "text-transform",
  "text-decoration-line",
  "white-space",
];
/** The pointer or the focus on one of these restyles the text in it. */
const RESPONSIVE = "a,button,label,li,tr,[role],[tabindex]";
/** A badge's colour lies on the element around its text, or on the one around that. */
const BACKDROP_LEVELS = 3;

export function createLooks(redactor: Redactor): Looks {
  const looks = new Map<string, Region["looks"][number]>();
  let count = 0;

  return {
    all: () => [...looks.values()],
    note(words, holder) {
      const text = collapseSpace(words);
      if (!text || ++count > MAX_TEXTS || isInFlux(holder)) return;
      const styles = stylesOf(holder);
      const key = JSON.stringify(styles);
      const look = looks.get(key) ?? { styles, texts: [] };
      const excerpt = redactor.excerpt(text, MAX_TEXT);
      if (!look.texts.includes(excerpt)) look.texts.push(excerpt);
      looks.set(key, look);
    },
  };
}

function isInFlux(holder: Element): boolean {
  const control = closestAcross(holder, RESPONSIVE) ?? holder;
  const row = closestAcross(holder, "tr") ?? control;
  // Some tables mark the row under the pointer by script, and fade its cells back afterwards.
  const cell = closestAcross(holder, "td") ?? row;
  return (
    matches(control, ":focus") ||
    /(?:^| )(?:is-)?hover/.test(attribute(row, "class") ?? "") ||
    [holder, control, cell, row].some((part) => matches(part, ":hover") || part.getAnimations().length)
  );
}

function stylesOf(holder: Element): Record<string, string> {
  const computed = getComputedStyle(holder);
  const styles = Object.fromEntries(PROPERTIES.map((name) => [name, computed.getPropertyValue(name)]));
  let backdrop: Element | null = holder;
  for (let level = 0; backdrop && level < BACKDROP_LEVELS; level++) {
    const { backgroundColor, opacity, overflowX } = getComputedStyle(backdrop);
    if (backgroundColor !== "rgba(0, 0, 0, 0)") styles["background-color"] ??= backgroundColor;
    if (opacity !== "1") styles.opacity ??= opacity;
    const overflows = (): boolean => read(backdrop!, "scrollWidth") > read(backdrop!, "clientWidth") + 1;
    if (/hidden|clip/.test(overflowX) && overflows()) styles.clipped = "yes";
    backdrop = matches(backdrop, "td,th") ? null : read(backdrop, "parentElement");
  }
  return styles;
}
