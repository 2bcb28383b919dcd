import { dirname, relative, resolve, sep } from "node:path";

/**
 * An ESLint rule: a folder may import only from the layers below its own. Type imports and `import()` count too.
 * `layers` lists the folders of `root` from the bottom up. "." stands for the files in `root` that are not listed by name.
 */
export const layersRule = {
  meta: { schema: [{ type: "object", required: ["root", "layers"] }] },
  create({ filename, options: [{ root, layers }], report }) {
    const layerOf = (folder) => layers.findIndex((folders) => folders.includes(folder));
    function folderOf(path) {
      const [first, ...rest] = relative(root, path).split(sep);
      // An import names a folder's index by the folder, and a file without its ending.
      return rest.length ? first : ([first, `${first}.ts`].find((name) => layerOf(name) >= 0) ?? ".");
    }
    const own = folderOf(filename);

    function check(node) {
      const path = (node.source ?? node.argument?.literal)?.value;
      if (!path?.startsWith(".")) return;
      const other = folderOf(resolve(dirname(filename), path));
      if (other !== own && other !== ".." && layerOf(other) >= layerOf(own))
        report({ node, message: `${own}/ may not import ${other}/, which is not on a layer below it.` });
    }

    return {
      Program(node) {
        if (layerOf(own) < 0) report({ node, message: `Give ${own}/ a layer in scripts/layers.js.` });
      },
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType":
        check,
    };
  },
};
