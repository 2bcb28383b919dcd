import { isAbsolute, relative } from "node:path";
import { callersIn, parseStack, type Source } from "@showtell/format";
import { createRedactor, learnCredentials, withoutOpaque } from "@showtell/redact";

const MAX_TEXT = 500;

/** The project's own lines in a stack of the server's, whose positions have been mapped to source. */
export function sitesIn(stack: string | undefined, root: string): { source?: Source; callers?: Source[] } {
  const sources = parseStack(stack).flatMap(({ url, line, column }): Source[] => {
    const file = relative(root, url).replaceAll("\\", "/");
    const isOwn = isAbsolute(url) && !/^\.\.|(?:^|\/)(?:node_modules|\.svelte-kit)\//.test(file);
    return isOwn && line > 0 ? [{ file, line, column: Math.max(1, column), confidence: "exact" }] : [];
  });
  return { source: sources[0], callers: callersIn(sources) };
}

/** The page never knew the server's secrets, and so could not remove them. */
export function withoutServerSecrets(text: string, environment: Record<string, string | undefined>): string {
  const redactor = createRedactor();
  for (const [name, value] of Object.entries(environment))
    learnCredentials(name.replace(/_KEY$/, "_SECRET"), value ?? "", redactor);
  return withoutOpaque(redactor.excerpt(text, MAX_TEXT));
}
