// Renames an app's classes, components and component files, and changes nothing that a person sees.
import { readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const SOURCE = /\.(?:[jt]sx?|vue|svelte|css)$/;
/** Any other file of a component has its name from a router. */
const COMPONENT_FILE = /^([A-Z]\w+)\.(?:jsx|vue|svelte)$/;
const LIBRARY_CLASS = /^(?:el-|is-|rdp|router-)/;

export function refactor(root) {
  const paths = ["src", "app"]
    .filter((folder) => readdirSync(root).includes(folder))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true }).map((path) => join(root, folder, path)),
    )
    .filter((path) => SOURCE.test(path));
  const texts = new Map(paths.map((path) => [path, readFileSync(path, "utf8")]));
  const files = paths.flatMap((path) => COMPONENT_FILE.exec(basename(path))?.[1] ?? []);
  const renamed = (name) => (LIBRARY_CLASS.test(name) ? name : `ui-${[...name].reverse().join("")}`);
  // A class that a script works out keeps its name, so each rule takes both.
  const restyled = (css) =>
    css.replace(/[^{};]+(?=\{)/g, (selector) =>
      selector.replace(/\.([a-z][\w-]*)/g, (whole, name) => `:is(${whole}, .${renamed(name)})`),
    );

  for (const [path, text] of texts) {
    const edited = path.endsWith(".css")
      ? restyled(text)
      : text
          .replace(/(?<=<style[^>]*>)[^]*?(?=<\/style>)/, restyled)
          .replace(/(?<=\sclass(?:Name)?=")[\w\s-]+(?=")/g, (names) => names.replace(/\S+/g, renamed))
          .replace(/^export default function ([A-Z]\w+)\(/gm, "export default function New$1(")
          .replace(
            /^export function ([A-Z][a-z]\w*)\(/gm,
            "export { New$1 as $1 };\nconst $1 = New$1;\nfunction New$1(",
          )
          .replace(new RegExp(`/(${files.join("|")})(?=(?:\\.\\w+)?")`, "g"), (whole, name) =>
            name ? `/New${name}` : whole,
          );
    writeFileSync(path, edited);
    if (COMPONENT_FILE.test(basename(path))) renameSync(path, join(dirname(path), `New${basename(path)}`));
  }
}
