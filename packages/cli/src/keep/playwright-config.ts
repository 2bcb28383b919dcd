import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";

const NAMES = ["ts", "js", "mts", "mjs", "cts", "cjs"].map((extension) => `playwright.config.${extension}`);
/** The dev servers that take their port and host as flags, by their flag for the host. */
const HOST_FLAGS: [command: RegExp, flag: string][] = [
  [/^next dev\b/, "--hostname"],
  [/^(?:vite|nuxt dev|nuxi dev|react-router dev|webpack serve)\b/, "--host"],
];

/** In this folder or above it, as far as the repository reaches. */
export function findConfig(folder: string): string | undefined {
  const found = NAMES.map((name) => resolve(folder, name)).find((path) => existsSync(path));
  const above = dirname(resolve(folder));
  return (
    found ?? (above === resolve(folder) || existsSync(join(folder, ".git")) ? undefined : findConfig(above))
  );
}

/** Writes a config that starts the project's dev server, and returns its path. A Vite that is killed may leave its lock behind. */
export function writeConfig(root: string, testDir: string, url: URL): string {
  const path = join(root, NAMES[0]!);
  const folder = relative(root, testDir).replaceAll(sep, "/");
  const port = Number(url.port) || (url.protocol === "https:" ? 443 : 80);
  const text = `import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: ${JSON.stringify(folder.startsWith("..") ? folder : `./${folder}`)},
  use: { baseURL: ${JSON.stringify(url.origin)}${url.protocol === "https:" ? ", ignoreHTTPSErrors: true" : ""} },
  webServer: {
    command: ${JSON.stringify(devCommand(root, url.hostname, port))},
    port: ${port},
    reuseExistingServer: !process.env.CI,
    gracefulShutdown: { signal: "SIGTERM", timeout: 5000 },
  },
});
`;
  writeFileSync(path, text, { flag: "wx" });
  return path;
}

function devCommand(root: string, host: string, port: number): string {
  const manifest = join(root, "package.json");
  const { scripts = {} } = (
    existsSync(manifest) ? JSON.parse(readFileSync(manifest, "utf8").trimStart()) : {}
  ) as {
    scripts?: Record<string, string>;
  };
  const name = ["dev", "start", "serve"].find((one) => scripts[one]);
  const script = name ? scripts[name]! : "vite";
  const hostFlag = /[&|;]/.test(script)
    ? undefined
    : HOST_FLAGS.find(([command]) => command.test(script))?.[1];
  const flags = [
    hostFlag && !/\s(?:--port|-p)\b/.test(script) && `--port ${port}`,
    hostFlag && host !== "localhost" && !script.includes(hostFlag) && `${hostFlag} ${host}`,
  ].filter(Boolean);
  return [name ? `npm run ${name}` : "npx vite", ...(name && flags.length ? ["--"] : []), ...flags].join(" ");
}
