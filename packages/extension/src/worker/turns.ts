/** A page that is frozen, or shows an alert, does not answer, and must not hold up the tab's later pages. */
const PATIENCE_MS = 5000;
const turns = new Map<number, Promise<unknown>>();

/** Does one thing at a time in each tab, so that a double click or a quick reload acts on settled state. */
export function inTurn(tabId: number, work: (tabId: number) => Promise<void>): void {
  const turn = Promise.resolve(turns.get(tabId))
    .then(() => Promise.race([work(tabId), new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]))
    .catch(report)
    .finally(() => turns.get(tabId) === turn && turns.delete(tabId));
  turns.set(tabId, turn);
}

function report(error: unknown): void {
  const wasClosed = String(error).includes("No tab with id");
  if (!wasClosed) console.error(error);
}
