export interface PluginOptions {
  /** Stamps file paths in production too. Sessions then need no resolving, and anyone can read the paths. */
  readable?: boolean;
  /** Where manifests and source maps are kept, relative to the project. By default, `.showtell/sources`. */
  sourcesDir?: string;
  /** False keeps no source maps, which saves build time and leaves production stacks minified. */
  sourceMaps?: boolean;
}

/** The options, and what the bundler knows. */
export interface Build extends PluginOptions {
  /** Paths are relative to this. */
  root: string;
  dev: boolean;
}

const TYPES: Record<string, string> = { readable: "boolean", sourcesDir: "string", sourceMaps: "boolean" };

/** Throws on a mistake. Leaves out what is undefined, which Turbopack cannot hand to a loader. */
export function checkOptions(options: PluginOptions): PluginOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!TYPES[name]) {
      throw new TypeError(`showtell has no option \`${name}\`. It has ${Object.keys(TYPES).join(", ")}.`);
    }
    if (typeof value !== TYPES[name]) throw new TypeError(`showtell's \`${name}\` must be a ${TYPES[name]}.`);
  }
  return Object.fromEntries(given);
}
