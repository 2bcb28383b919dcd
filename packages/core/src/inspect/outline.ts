import { collapseSpace, type Region } from "@showtell/format";
import { finish, LOOKAHEAD, type Redactor, type Work } from "@showtell/redact";
import {
  attribute,
  closestAcross,
  isElement,
  isTag,
  isVisible,
  matches,
  read,
  tagOf,
  WIDGET_TAG,
} from "../platform/dom";
import type { PrivateElements } from "../privacy/private-elements";
import { createLooks } from "./looks";
import { DIALOGS, TABLE_ROWS } from "./surroundings";
import { renderedChildren } from "./text";
import type { LineMemory } from "./line-memory";

type Outline = Pick<Region, "lines" | "cut" | "looks">;

interface Reading {
  onText?(text: string, holder: Element): void;
  /** Spares reading the blocks that have not changed since the last time. */
  memory?: LineMemory;
}

const MAX_NODES = 4000;
const NODES_PER_SLICE = 50;
const MAX_LINES = 300;
const MAX_LINE = 300;
/** Control characters, which no text keeps. */
const [LINE_END, CELL_END] = ["\x1e", "\x1f"];
const NOT_CONTENT = `script,style,template,noscript,${WIDGET_TAG},nextjs-portal,vite-error-overlay,[id*="devtools" i],[class*="devtools" i],[role="tooltip"]`;
const TOASTS =
  '[role="alert"],[role="status"],[aria-live],[class*="toast" i],[class*="snackbar" i],[class*="notification" i],[id*="progress" i]';
const STATES = ["checked", "selected", "pressed", "expanded", "current", "sort", "invalid"];

/** What a person can read in an element, line by line, and how it is drawn. */
export function outlineOf(root: Element, privacy: PrivateElements, redactor: Redactor): Outline {
  const looks = createLooks(redactor);
  const { lines, cut } = finish(readLines(root, privacy, { onText: looks.note }));
  return { lines: lines.map((line) => redactor.excerpt(line, MAX_LINE)), cut, looks: looks.all() };
}

/** The lines, not yet redacted. Toasts come and go, and are left out. */
export function* readLines(
  root: Element,
  privacy: PrivateElements,
  { onText, memory }: Reading = {},
): Work<Pick<Outline, "lines" | "cut">> {
  const lines: string[] = [];
  let text = "";
  let budget = MAX_NODES;

  function addEdge(edge: string): void {
    if (edge !== LINE_END) {
      text += edge;
      return;
    }
    const line = text && text.split(CELL_END).map(collapseSpace).filter(Boolean).join(" | ");
    if (line) lines.push(line);
    text = "";
  }

  const isFull = (): boolean => budget < 0 || lines.length > MAX_LINES;

  /** `since` is when something around the node was last restyled. */
  function* visit(node: Node, inRow: boolean, since: number): Work<void> {
    if (node.nodeType === Node.TEXT_NODE) {
      const words = node.nodeValue!.slice(0, MAX_LINE + 2 * LOOKAHEAD).replace(/\p{Cc}/gu, " ");
      text += words;
      if (node.parentElement) onText?.(words, node.parentElement);
    }
    if (!isElement(node)) return;
    since = Math.max(since, memory?.restyledAt(node) ?? 0);
    const known = inRow ? undefined : memory?.recall(node, since);
    if (!known) return yield* visitElement(node, inRow, since);
    addEdge(LINE_END);
    lines.push(...known.lines);
    budget -= known.nodes;
  }

  function* visitElement(element: Element, inRow: boolean, since: number): Work<void> {
    const style = getComputedStyle(element);
    const { display } = style;
    if ((display !== "contents" && !isVisible(element)) || matches(element, privacy.regionSelector)) return;
    if (element !== root && (matches(element, NOT_CONTENT) || isPassing(element, style))) return;
    const isInline = /^(?:inline|contents)/.test(display) && tagOf(element) !== "br";
    const edge = isInline ? (display.includes("-") ? " " : "") : inRow ? CELL_END : LINE_END;
    addEdge(edge);
    const [start, budgetAtStart] = [lines.length, budget];
    const value = valueOf(element, privacy);
    if (value === undefined) yield* visitChildren(element, inRow || isOneLine(element), since);
    else {
      text += ` [${value}] `;
      memory?.noteField(element);
    }
    if (Element.prototype.hasAttributes.call(element)) text += stateOf(element);
    addEdge(edge);
    if (edge === LINE_END && !isFull()) memory?.keep(element, lines.slice(start), budgetAtStart - budget);
  }

  function* visitChildren(element: Element, inRow: boolean, since: number): Work<void> {
    const body = isTag(element, "iframe") && element.contentDocument?.body;
    for (const child of body ? [body] : renderedChildren(element)) {
      budget--;
      if (isFull()) return;
      if (budget % NODES_PER_SLICE === 0) yield;
      yield* visit(child, inRow, since);
    }
  }

  if (!privacy.inRegion(root)) yield* visit(root, false, 0);
  addEdge(LINE_END);
  return { lines: lines.slice(0, MAX_LINES), cut: isFull() || undefined };
}

function isOneLine(element: Element): boolean {
  const query = (selector: string): unknown => Element.prototype.querySelector.call(element, selector);
  return matches(element, `${TABLE_ROWS},li,[role="listitem"]`) && !query(`li,${TABLE_ROWS}`);
}

/** A toast, or what is there for screen readers alone, as the title that a router announces is. */
function isPassing(element: Element, style: CSSStyleDeclaration): boolean {
  const { position } = style;
  // The width is read last, since it takes a layout.
  if (position === "absolute") return style.overflow === "hidden" && parseFloat(style.width) <= 1;
  if (position !== "fixed" || matches(element, DIALOGS)) return false;
  const first = read(element, "firstElementChild");
  return Boolean(closestAcross(element, TOASTS) ?? (first && matches(first, TOASTS)));
}

/** What a field holds. Undefined for any other element. */
function valueOf(element: Element, privacy: PrivateElements): string | undefined {
  const isEditor = attribute(element, "contenteditable") !== null || Reflect.get(element, "editContext");
  if (!isEditor && !matches(element, "input,textarea,select")) return undefined;
  if (privacy.isMasked(element)) return "private";
  if (isTag(element, "select")) return [...element.selectedOptions].map(({ label }) => label).join(", ");
  if (isEditor) return undefined;
  const { type, checked, value } = element as HTMLInputElement;
  if (type === "checkbox" || type === "radio") return checked ? "x" : " ";
  return value.slice(0, MAX_LINE + 2 * LOOKAHEAD).replace(/\p{Cc}/gu, " ");
}

function stateOf(element: Element): string {
  const states = STATES.flatMap((name) => {
    const value = attribute(element, `aria-${name}`);
    if (!value || value === "false" || value === "none") return [];
    return name === "sort" && /^\w+$/.test(value) ? value : name;
  });
  if (matches(element, 'button:disabled,[aria-disabled="true"]')) states.push("disabled");
  return states.length ? ` [${states.join(", ")}] ` : "";
}
