import { expect, type Locator } from "@playwright/test";

type Hints = {
  recorded: Locator;
  near?: string;
  row?: string[];
  column?: number;
  newest?: { of: string; isFirst: boolean };
};

/** Of several elements with one name, the one in the recorded row, or beside the recorded text, or in the recorded place. */
export async function pick(all: Locator, { recorded, ...hints }: Hints): Promise<Locator> {
  const named = all.filter({ visible: true }).or(all.and(recorded));
  if (!hints.row && (await named.count()) < 2) return named;
  const fitting = await named.evaluateAll((elements, { near, row, column, newest }) => {
    const bare = (text?: string | null) => (text ?? "").replace(/\s/g, "");
    const scores = elements.map((element) => {
      let around = element.closest("tr,[role=row]") ?? element.parentElement;
      while (around?.parentElement && bare(around.textContent) === bare(element.textContent))
        around = around.parentElement;
      if (!row) return Number(Boolean(near) && bare(around?.textContent).startsWith(bare(near)));
      const share = () =>
        row.filter((key) => bare(around?.textContent).includes(bare(key))).length / row.length;
      const holdsOthers = (parent: Element) =>
        elements.some((other) => parent.contains(other) && !around!.contains(other));
      while (
        !around!.matches("tr,[role=row],li") &&
        around!.parentElement &&
        !holdsOthers(around!.parentElement)
      )
        around = around!.parentElement;
      if (around!.matches("tr") && column !== undefined && !around!.children[column]?.contains(element))
        return 0;
      return newest && bare(around!.textContent).includes(bare(newest.of)) ? 2 : share();
    });
    const best = Math.max(0.5, ...scores);
    const indexes = scores.flatMap((score, index) => (score === best ? [index] : []));
    return best === 2 ? [indexes.at(newest!.isFirst ? 0 : -1)!] : indexes;
  }, hints);
  if (fitting.length === 1 || hints.row) return named.nth(fitting[0] ?? 1e6);
  return named.and(recorded);
}

/** Waits for the element. `renamed` is where to look if it is a value that a fix has changed. */
export async function one(named: Locator, hints: Hints, renamed?: Locator): Promise<Locator> {
  const isThere = async () => (await pick(named, hints)).count();
  await expect
    .poll(isThere, { timeout: 5000, intervals: [50] })
    .toBeGreaterThan(0)
    .catch(() => {});
  if (await isThere()) return pick(named, hints);
  return hints.row ? pick(renamed ?? named, hints) : hints.recorded;
}

/** The inner part that was pressed. If it has no handler of its own and is gone, the control will do. */
export async function partOf(
  control: Locator,
  selector: string,
  { required }: { required: boolean },
): Promise<Locator> {
  const part = control.locator(selector).first();
  await control.hover({ force: true });
  return required || (await part.isVisible()) ? part : control;
}
