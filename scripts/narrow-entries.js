import { readFileSync } from "node:fs";
import { dirname } from "node:path";

const NAMED = /^(?:import|export) \{([^}]*)\} from "([^"]+)"/gm;

/** Each name that a file imports or passes on, with where it comes from. Types are left out. */
function namesIn(file) {
  return [...readFileSync(file, "utf8").matchAll(NAMED)].flatMap(([, list, from]) =>
    list
      .split(",")
      .map((item) => item.trim().split(" ")[0])
      .filter((name) => name && name !== "type")
      .map((name) => ({ name, from })),
  );
}

/**
 * esbuild loads all that an entry such as `@showtell/analysis` exports with the first chunk that imports any of it. So
 * this plugin gives each importer a copy of the entry with only the names that it asks for.
 */
export const narrowEntries = {
  name: "narrow-entries",
  setup({ onResolve, onLoad, resolve }) {
    onResolve({ filter: /^@showtell\/(?:format|redact|analysis)/ }, async (asked) => {
      const { path, importer, kind, resolveDir, pluginData } = asked;
      if (kind !== "import-statement" || pluginData?.isWhole) return undefined;
      const entry = await resolve(path, { kind, resolveDir, pluginData: { isWhole: true } });
      const names = namesIn(importer).flatMap(({ name, from }) => (from === path ? name : []));
      const lines = namesIn(entry.path)
        .filter(({ name }) => names.includes(name))
        .map(({ name, from }) => `export { ${name} } from "${from}";`);
      const copy = { contents: lines.join("\n"), resolveDir: dirname(entry.path) };
      return { path: `${path} ${names}`, namespace: "entry", sideEffects: false, pluginData: copy };
    });
    onLoad({ filter: /./, namespace: "entry" }, ({ pluginData }) => pluginData);
  },
};
