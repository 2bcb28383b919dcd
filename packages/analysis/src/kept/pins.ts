import type { Snapshot } from "@showtell/format";
import type { CheckedRemark } from "../checks/remark-checks";
import type { Change } from "../compare/page-changes";
import type { Expectation } from "../expectations/expectation";
import { plainText } from "../text/page-lines";
import { pinChange } from "../verdict/pins";

const MAX_ROWS = 12;
const MAX_ROW_TEXT = 40;
const COLOURS = ["color", "background-color"];

/** The ways to say that what has changed is as it is now. A test has to last, so it says more than a suggestion would. */
export function pinsOf(
  change: Change,
  remark: CheckedRemark,
  { then, now }: { then?: Snapshot; now: Snapshot },
): [pin: Expectation, isLoose?: boolean][] {
  const { subjects } = now;
  const [regionThen, region] = [then, now].map((snapshot) =>
    [...(snapshot?.subjects[0]?.regions ?? []), snapshot?.page].find((one) => one?.kind === change.where),
  );
  const pin = pinChange(change, remark);

  if (pin?.order && region) {
    const hasMoved = (line: string, index: number): boolean => line !== regionThen?.lines[index];
    const rows = region.lines
      .slice(region.lines.findIndex(hasMoved), region.lines.findLastIndex(hasMoved) + 1)
      .slice(0, MAX_ROWS)
      .map((line) => plainText(line).slice(0, MAX_ROW_TEXT));
    return [
      [{ ...pin, order: rows.filter((row, index) => row && rows.indexOf(row) === index) }],
      [pin, true],
    ];
  }
  const [, property, text] = /^([a-z-]+) of "(.*)"$/s.exec(change.property) ?? [];
  const look = text === undefined ? undefined : region?.looks.find(({ texts }) => texts.includes(text));
  if (look) {
    const style = withContrast(property!, look.styles);
    return change.where === "element"
      ? [[{ style }], [{ selector: `text/${text}`, style }, true]]
      : [[{ selector: `text/${text}`, style }]];
  }
  if (pin?.style && subjects[0])
    return [[{ style: withContrast(change.property, subjects[0].element.styles) }], [pin, true]];
  return pin ? [[pin]] : [];
}

/** A colour is right only together with the one that it is seen against. */
function withContrast(property: string, styles: Record<string, string>): Record<string, string> {
  const wanted = COLOURS.includes(property) ? COLOURS : [property];
  return Object.fromEntries(Object.entries(styles).filter(([name]) => wanted.includes(name)));
}
