import { pathTail } from "../../privacy/local-paths";
import { orUndefined } from "../../tools/guard";

/** Turns a name from a source map into a path within the project. */
export function projectPath(source: string, scriptUrl: string): string {
  const webpack = /^webpack(?:-internal)?:\/\/[^/]*\/(?:\([\w-]+\)\/)?(?:\.\/)?([^?]*)/.exec(source);
  if (webpack) return webpack[1]!;
  const address = orUndefined(() => new URL(source.replaceAll("%", "%25"), scriptUrl));
  const path = orUndefined(() => decodeURIComponent(address!.pathname)) ?? source;
  const absolute = /\/@fs(\/.*)/.exec(path)?.[1] ?? (/^(?:\/|file:|[A-Z]:)/i.test(source) && path);
  return absolute ? pathTail(absolute) : path.slice(viteBase().length);
}

function viteBase(): string {
  const client = document.querySelector<HTMLScriptElement>('script[src$="/@vite/client"]');
  return client ? new URL("..", client.src).pathname : "/";
}
