// The values from which the element in question was drawn.
import type { Evaluation } from "./evaluations";
import type { History } from "./history";
import { groupBy } from "./lists";
import type { Question } from "./question";
import type { Site, Token } from "./run";
import { isFunction, isTelling, valueOf } from "./tokens";
import { MARKUP } from "./weights";

/** Lines of markup. */
interface Block {
  file: string;
  first: number;
  last: number;
  text: string;
  weight: number;
}

interface Drawn {
  evaluation: Evaluation;
  nearness: number;
  /** The element shows this value. */
  isShown: boolean;
}

const SINGLE_FILE = /\.(?:vue|svelte)$/;
/** The components in the element's markup are followed so long as they weigh more. */
const LEAST_WEIGHT = 0.5;
/** Of an expression that ran for each row of a list. */
const MAX_ROWS = 12;
/** Where a library drew the text, as in a toast, so many of its last appearances stand in for the markup. */
const MAX_ELSEWHERE = 3;
const NEAR_LINES = 3;

export function findDrawn(question: Question, history: History): Drawn[] {
  const { text, evaluations } = question;
  const blocks = blocksOf(question, history);
  const latestFirst = evaluations.toReversed();
  const inMarkup = latestFirst.flatMap((evaluation) => {
    const { invocation, expression, value } = evaluation;
    const block = blocks.find(
      ({ file, first, last }) =>
        file === invocation.site.file && expression.line >= first && expression.line <= last,
    );
    const share = block && !history.acts(evaluation) ? shareOf(text, value) : undefined;
    return share !== undefined && (share || isWhole(evaluation)) ? { evaluation, block: block!, share } : [];
  });
  const exact = inMarkup.find(({ share }) => share === 1)?.evaluation;

  function nearnessOf({ invocation, expression }: Evaluation, share: number): number {
    if (!exact) return share || (text ? MARKUP.besideText : MARKUP.withoutText);
    const isNear =
      invocation.site.file === exact.invocation.site.file &&
      Math.abs(expression.line - exact.expression.line) <= NEAR_LINES;
    return share === 1 ? 1 : isNear ? MARKUP.nearMatch : MARKUP.farFromMatch;
  }

  const drawn = groupBy(inMarkup, ({ evaluation }) => evaluation.expression).flatMap((all) => {
    const shown = all.filter(({ share }) => share);
    const rest = all.filter(
      ({ share, evaluation }) => !share && evaluation.stretch === all[0]!.evaluation.stretch,
    );
    return [
      ...groupBy(shown, ({ evaluation }) => evaluation.value).map(([latest]) => latest!),
      ...rest.slice(0, MAX_ROWS),
    ].map(({ evaluation, block, share }): Drawn => ({
      evaluation,
      nearness: block.weight * nearnessOf(evaluation, share),
      isShown: share > 0,
    }));
  });
  const isMostOfText = ({ value }: Evaluation): boolean =>
    isTelling(value) && 2 * value.length > text.length && shareOf(text, value) > 0;
  const elsewhere = exact ? [] : latestFirst.filter(isMostOfText).slice(0, MAX_ELSEWHERE);
  return [
    ...drawn,
    ...elsewhere.map((evaluation) => ({ evaluation, nearness: MARKUP.elsewhere, isShown: true })),
  ];
}

/** 1 if the value is the text, a little less if one is part of the other, and otherwise 0. */
export function shareOf(text: string, token: Token): number {
  const value = valueOf(token);
  const written = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  if (!text || !written) return 0;
  if (written === text) return 1;
  const isPart =
    typeof value === "string"
      ? written.length > 1 && text.includes(written)
      : text.split(/[^\d.,]+/).includes(written);
  return isPart || (isTelling(token) && written.includes(text)) ? MARKUP.part : 0;
}

/** Whether it is all that an attribute or a pair of braces holds, unlike the `order` in `{order.total}`. */
function isWhole({ expression: { kind, line }, parent, value }: Evaluation): boolean {
  const isPart = parent?.expression.line === line && !/object|framework|choice/.test(parent.expression.kind);
  return !isPart && !/literal|parameter|object|framework/.test(kind) && !isFunction(value);
}

/** The element's own markup, that of its component's use, and the components in them. */
function blocksOf({ element }: Question, { sites, sources }: History): Block[] {
  const blocks = [element?.source, element?.used_at?.source].flatMap((source) =>
    source?.line ? blockAt(source.file, source.line, sources, 1) : [],
  );
  const components = [...sites.values()].filter(({ draws }) => draws);
  const followed = new Set<Site>();
  for (const { text, weight } of blocks)
    for (const tag of (weight > LEAST_WEIGHT && text.match(/(?<=<)[A-Z]\w+/g)) || []) {
      const site = components.find(
        ({ name, file }) => name === tag || file.replace(SINGLE_FILE, "").endsWith(`/${tag}`),
      );
      if (!site || followed.has(site)) continue;
      followed.add(site);
      blocks.push(
        blockAt(site.file, SINGLE_FILE.test(site.file) ? 0 : site.line, sources, weight * MARKUP.child),
      );
    }
  return blocks;
}

/** A line and those that are indented below it, or the whole file for line 0. */
function blockAt(file: string, line: number, sources: Map<string, string>, weight: number): Block {
  const lines = (sources.get(file) ?? "").split("\n");
  const indent = lines[line - 1]?.search(/\S/) ?? -1;
  const end = lines.findIndex(
    (text, index) => index >= line && /^\s*[^\s>/]/.test(text) && text.search(/\S/) <= indent,
  );
  const [first, last] = [Math.max(line, 1), end < 0 ? lines.length : end];
  return { file, first, last, text: lines.slice(first - 1, last).join("\n"), weight };
}
