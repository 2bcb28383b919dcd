// SvelteKit's server draws the first page from the data that it has now. Started from an empty page, the client asks for
// that data itself, and the session can answer.

const START = "kit.start(app, element";

/** The page without what the server drew and loaded. Undefined if it is not one of a dev server with Svelte 5. */
export function emptyPageOf(html: string, url: string): string | undefined {
  const start = html.lastIndexOf(START);
  const script = html.lastIndexOf("<script", start);
  if (start < 0 || !html.includes("__sveltekit_dev", script)) return undefined;
  const drawn = html.indexOf("<!--[-->", html.search(/<body\b/));
  const isDrawn = html[start + START.length] === ",";
  if (isDrawn && (drawn < 0 || drawn > script)) return undefined;
  // The same page serves every address, so it must not work out the app's base from its own.
  const boot = html
    .slice(script, start)
    .replace(/(new URL\("[./]+", )location\)/, (_, call) => `${call}${JSON.stringify(url)})`);
  const rest = html
    .slice(html.indexOf("</script>", start))
    .replace(/<script>__sveltekit_dev\.resolve[^]*/, "");
  return `${html.slice(0, isDrawn ? drawn : script)}${boot}${START}); }); }${rest}`;
}

/** For a request of some of a page's data, the address of all of it. */
export function allDataUrlOf(url: string): string | undefined {
  if (!url.includes("/__data.json?")) return undefined;
  return url.replace(/[?&]x-sveltekit-[\w-]+=[^&]*/g, "").replace(/(?<=\.json)&/, "?");
}
