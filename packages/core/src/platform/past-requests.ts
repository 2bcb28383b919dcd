/** The page's finished calls of `fetch` and `XMLHttpRequest`, newest first, as far as the browser still lists them. */
export function pastRequests(): PerformanceResourceTiming[] {
  return (performance.getEntriesByType("resource") as PerformanceResourceTiming[])
    .filter(
      ({ initiatorType, name }) => /^(?:fetch|xmlhttprequest)$/.test(initiatorType) && /^http/.test(name),
    )
    .reverse();
}
