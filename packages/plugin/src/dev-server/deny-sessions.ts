// Vite serves any file of the project, and sessions are not for everyone who can reach its port.
import type { Connect, UserConfig } from "vite";

const SESSIONS = "**/.showtell/**";
/** Vite's defaults, for when Vite cannot be imported. https://vite.dev/config/server-options#server-fs-deny */
const KNOWN_DEFAULTS = [
  ".env",
  ".env.*",
  "*.{crt,pem,key,p12,pfx,cer,der}",
  ".npmrc",
  ".yarnrc.yml",
  "**/.git/**",
];

/** For `server.fs.deny`. A list given there replaces Vite's defaults, which protect `.env`, so they are included. */
export async function deniedFiles({ server }: UserConfig): Promise<string[]> {
  if (server?.fs?.deny) return [SESSIONS];
  const defaults = await import("vite")
    .then(({ resolveConfig }) => resolveConfig({ configFile: false, logLevel: "silent" }, "serve"))
    .then(
      (config) => config.server.fs.deny,
      () => KNOWN_DEFAULTS,
    );
  return [...defaults, SESSIONS];
}

/** Needed as well, since Vite ignores its list when `server.fs.strict` is off. */
export const refuseSessions: Connect.NextHandleFunction = (request, response, next) => {
  const [path = ""] = (request.originalUrl ?? request.url ?? "").split("?");
  const decoded = path.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
  if (/\.showtell[/\\]/i.test(decoded)) response.writeHead(404).end();
  else next();
};
