import { execFile } from "node:child_process";
import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";

const MAX_FILES = 20_000;
const MAX_FOLDERS = 5000;
const GIT_TIMEOUT_MS = 5000;

const CODE =
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro|marko|mdx|coffee|elm|res|py|rb|php|go|rs|java|kts?|scala|groovy|cs|fs|swift|dart|exs?|erl|clj[cs]?|hs|lua|pl|c|cc|cpp|h|hpp|zig)$/;
const STYLES_AND_TEMPLATES =
  /\.(?:p?css|s[ac]ss|less|styl|html?|ejs|erb|haml|slim|hbs|handlebars|mustache|pug|njk|liquid|twig|jinja2?|j2|h?eex|cshtml|razor|jsp|tmpl|templ|gohtml)$/;
const QUERIES = /\.(?:sql|graphql|gql|prisma|proto)$/;
/** No other JSON counts, since it may be a server's data. */
const DEPENDENCIES =
  /(?:^|\/)(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|go\.sum|(?:yarn|bun|deno|Cargo|Gemfile|Pipfile|poetry|uv|composer|mix)\.lockb?)$/;
/** The app runs none of these, so keeping a replay as a test changes neither a verdict nor a proof. */
const TESTS = /(?:\.(?:spec|test)|(?:^|\/)playwright\.config)\.[cm]?[jt]sx?$/;
const NOT_OURS = /(?:^|\/)(?:node_modules|\.showtell)\//;
const SKIPPED_FOLDER = /^(?:\..*|node_modules|dist|build|out|target|coverage|vendor|venv|__pycache__)$/;

function isSource(path: string): boolean {
  return (
    !TESTS.test(path) && [CODE, STYLES_AND_TEMPLATES, QUERIES, DEPENDENCIES].some((kind) => kind.test(path))
  );
}

function isInsideRoot(path: string): boolean {
  return !path.startsWith("../");
}

/** The source files of the project's whole repository, relative to `root`. Undefined if there are too many. */
export async function listSourceFiles(root: string): Promise<string[] | undefined> {
  const known = (await askGit(root)).filter((path) => isSource(path) && !NOT_OURS.test(path));
  const files = known.some(isInsideRoot) ? [...new Set(known)] : await walk(root);
  return [files, files?.filter(isInsideRoot)].find((list) => list && list.length <= MAX_FILES);
}

async function askGit(root: string): Promise<string[]> {
  const options = { cwd: root, timeout: GIT_TIMEOUT_MS, maxBuffer: 32e6, windowsHide: true };
  try {
    const args = ["ls-files", "-coz", "--exclude-standard", "--", ":/"];
    return (await promisify(execFile)("git", args, options)).stdout.split("\0");
  } catch {
    return [];
  }
}

async function walk(root: string): Promise<string[] | undefined> {
  const files: string[] = [];
  const folders = [""];
  for (const folder of folders) {
    if (folders.length > MAX_FOLDERS) return undefined;
    for (const entry of await readdir(join(root, folder), { withFileTypes: true }).catch(() => [])) {
      if (entry.isDirectory() && !SKIPPED_FOLDER.test(entry.name)) folders.push(`${folder}${entry.name}/`);
      else if (entry.isFile() && isSource(entry.name)) files.push(folder + entry.name);
    }
  }
  return files;
}
