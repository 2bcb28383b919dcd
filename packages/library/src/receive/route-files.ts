import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { escapeRegExp, type ServerQuestion } from "@showtell/format";

/** One way in which a framework maps route files to addresses. */
interface Convention {
  framework: "svelte" | "next" | "nuxt";
  folders: string[];
  /** Its first group is the address, below `prefix`, and its second the one method that the file answers. */
  file: RegExp;
  prefix?: string;
  /** Whether a request is of the kind that such a file answers. */
  takes?(question: ServerQuestion): boolean;
}

interface Route {
  file: string;
  answers(question: ServerQuestion): boolean;
  /** A digit for each segment, higher for a looser one, so that the most specific route sorts first. */
  looseness: string;
}

const PAGE_DATA = /\/__data\.json(?=\?|$)/;
const NUXT_FILE = /^(.*?)(?:\.(get|post|put|patch|delete))?\.[cm]?[jt]s$/;
const CONVENTIONS: Convention[] = [
  {
    framework: "svelte",
    folders: ["src/routes"],
    file: /^(.*)\+server\.[jt]s$/,
    takes: ({ path }) => !PAGE_DATA.test(path) && !path.includes("?/"),
  },
  { framework: "svelte", folders: ["src/routes"], file: /^(.*)\+page\.server\.[jt]s$/ },
  { framework: "next", folders: ["app", "src/app"], file: /^(.*\/|)route\.[jt]sx?$/ },
  {
    framework: "next",
    folders: ["app", "src/app"],
    file: /^(.*\/|)page\.[jt]sx?$/,
    takes: ({ path }) => /[?&]_rsc=/.test(path),
  },
  { framework: "next", folders: ["pages/api", "src/pages/api"], file: /^(.*)\.[jt]sx?$/, prefix: "api/" },
  { framework: "nuxt", folders: ["server/api"], file: NUXT_FILE, prefix: "api/" },
  { framework: "nuxt", folders: ["server/routes"], file: NUXT_FILE },
];

/** Reads the project's routes, and returns what finds the file that answers a request. */
export async function readRoutes(root: string): Promise<(question: ServerQuestion) => string | undefined> {
  const isUsed = ({ framework }: Convention): boolean =>
    ["js", "mjs", "cjs", "ts", "mts"].some((extension) =>
      existsSync(join(root, `${framework}.config.${extension}`)),
    ) ||
    (framework === "svelte" && existsSync(join(root, ".svelte-kit")));
  const routes: Route[] = [];
  for (const convention of CONVENTIONS.filter(isUsed)) {
    for (const folder of convention.folders) {
      const names = await readdir(join(root, folder), { recursive: true }).catch(() => []);
      routes.push(...names.flatMap((name) => routeOf(convention, folder, name.replaceAll("\\", "/"))));
    }
  }
  routes.sort((a, b) => a.looseness.localeCompare(b.looseness));
  return (question) => routes.find((route) => route.answers(question))?.file;
}

function routeOf({ file, prefix = "", takes, framework }: Convention, folder: string, name: string): Route[] {
  const [, address, method] = file.exec(name) ?? [];
  if (address === undefined) return [];
  const written = prefix + (framework === "svelte" ? address : address.replace(/(?:^|\/)index$/, ""));
  const segments = written.split("/").filter((segment) => segment && !/^\(.*\)$|^@/.test(segment));
  const pattern = new RegExp(`^${segments.map(patternOf).join("")}/?$`);
  const answers = (question: ServerQuestion): boolean =>
    pattern.test(question.path.replace(PAGE_DATA, "").replace(/[?#].*/s, "")) &&
    (!method || method.toUpperCase() === question.method) &&
    takes?.(question) !== false;
  const ranks = segments.map((segment) => (segment.includes("[...") ? 3 : segment.includes("[") ? 2 : 1));
  return [{ file: `${folder}/${name}`, answers, looseness: `${ranks.join("")}0${method ? 0 : 1}` }];
}

function patternOf(segment: string): string {
  if (segment.includes("[...")) return "(?:/.*)?";
  if (segment.startsWith("[[")) return "(?:/[^/]+)?";
  return `/${segment
    .split(/\[[^\]]*\]/)
    .map(escapeRegExp)
    .join("[^/]+")}`;
}
