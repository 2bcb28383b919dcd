const SCRIPT = /<script\b[^]*?<\/script>/g;
/** React's instructions to move streamed markup into its place. */
const MOVES_MARKUP = /\$R[BCRSTVX]\b/;

export function inlineJson(value: unknown): string {
  return JSON.stringify(value).replaceAll("<", "\\u003c");
}

/** The page with only scripts in its body, and then this one. */
export function withoutMarkup(html: string, script: string): string {
  const body = /<\/head>\s*<body\b[^>]*>/.exec(html);
  const start = body ? body.index + body[0].length : html.length;
  const scripts = (html.slice(start).match(SCRIPT) ?? []).filter((one) => !MOVES_MARKUP.test(one));
  return `${html.slice(0, start)}${scripts.join("")}<script>${script}</script></body></html>`;
}
