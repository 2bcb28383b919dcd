import { projectDataSchema } from "@showtell/library";

export interface PluginOptions {
  /** Stamps file paths in production too. Sessions then need no resolving, and anyone can read the paths. */
  readable?: boolean;
  /** Where manifests and source maps are kept, relative to the project. By default, `.showtell/sources`. */
  sourcesDir?: string;
  /**
   * False keeps no source maps, which saves build time and leaves production stacks minified. `"move"` also takes the
   * maps that the build itself asks for out of its output.
   */
  sourceMaps?: boolean | "move";
  /** False keeps the dev server from taking sessions. `"network"` also takes them from other machines and host names. */
  handOff?: boolean | "network";
  /** False keeps the dev server from replaying a session that it has taken, to add what each step changed. */
  replay?: boolean;
  /**
   * Where the server's data lives: files, folders and SQLite databases, or two commands that write and read
   * `$SHOWTELL_FILE`. It is saved when a recording starts. A replay that needs the server rewinds it to that copy, and
   * then puts the present data back. Name only data that is this machine's own.
   */
  data?: string[] | { save: string; restore: string };
}

/** The options, and what the bundler knows. */
export interface Build extends PluginOptions {
  /** Paths are relative to this. */
  root: string;
  dev: boolean;
  /** The file is being compiled to run on the server. */
  isServer?: boolean;
}

const CHECKS: Record<string, [expected: string, isValid: (value: unknown) => boolean]> = {
  readable: ["a boolean", (value) => typeof value === "boolean"],
  replay: ["a boolean", (value) => typeof value === "boolean"],
  sourcesDir: ["a path", (value) => typeof value === "string" && value !== ""],
  handOff: ['a boolean or "network"', (value) => typeof value === "boolean" || value === "network"],
  sourceMaps: ['a boolean or "move"', (value) => typeof value === "boolean" || value === "move"],
  data: [
    "a list of paths, or { save, restore } with a command in each",
    (data) => projectDataSchema.safeParse({ root: "", data }).success,
  ],
};

/** Throws on a mistake. Leaves out what is undefined, which Turbopack cannot hand to a loader. */
export function checkOptions(options: PluginOptions): PluginOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(CHECKS, name)) {
      throw new TypeError(`showtell has no option \`${name}\`. It has ${Object.keys(CHECKS).join(", ")}.`);
    }
    const [expected, isValid] = CHECKS[name]!;
    if (!isValid(value)) throw new TypeError(`showtell's \`${name}\` must be ${expected}.`);
  }
  return Object.fromEntries(given);
}
