import { dirname, relative, resolve, sep } from "node:path";

/**
 * An ESLint rule: a folder may import only from the floors below its own. Type imports and `import()` count too.
 * `floors` lists the folders of `root` from the bottom up, with "." for the files in `root` itself.
 */
export const floorsRule = {
  meta: { schema: [{ type: "object", required: ["root", "floors"] }] },
  create({ filename, options: [{ root, floors }], report }) {
    const folderOf = (path) => {
      const [first, ...rest] = relative(root, path).split(sep);
      return rest.length ? first : ".";
    };
    const floorOf = (folder) => floors.findIndex((folders) => folders.includes(folder));
    const own = folderOf(filename);

    function check(node) {
      const path = (node.source ?? node.argument?.literal)?.value;
      if (!path?.startsWith(".")) return;
      const other = folderOf(resolve(dirname(filename), path));
      if (other !== own && other !== ".." && floorOf(other) >= floorOf(own))
        report({ node, message: `${own}/ may not import ${other}/, which is not on a floor below it.` });
    }

    return {
      Program(node) {
        if (floorOf(own) < 0) report({ node, message: `Give ${own}/ a floor in eslint.config.js.` });
      },
      "ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType":
        check,
    };
  },
};
