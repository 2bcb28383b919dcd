/** Where SvelteKit serves all that the server loads for a page. */
export function pageDataUrl(pageUrl: string): string {
  return pageUrl.replace(/\/?(\?[^#]*)?(?:#.*)?$/, "/__data.json$1");
}
