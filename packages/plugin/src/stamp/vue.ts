import { nameAfterFile, STAMP_ATTRIBUTE, VUE_OWNER_PROP } from "@showtell/library";
import type * as Compiler from "vue/compiler-sfc";
import { loadCompiler } from "./compiler";
import { isStampable } from "./tags";
import { attributeAt, type Finder, type Target } from "./target";

type Child = NonNullable<Compiler.SFCTemplateBlock["ast"]>["children"][number];

const ELEMENT_NODE = 1;
const HOST_TAG = 0;
const COMPONENT_TAG = 1;
/** They render nothing of their own, and Nuxt finds some of them by their exact text. */
const BUILT_IN = /^(?:lazy-?)?(?:transition|keep-?alive|teleport|suspense|dev-?only|client-?only)$/i;

export const findInVue: Finder = (file) => {
  const { parse } = loadCompiler<typeof Compiler>("vue/compiler-sfc", file);
  const { descriptor, errors } = parse(file.code, { sourceMap: false });
  const { template, scriptSetup } = descriptor;
  if (errors.length || !template?.ast || (template.lang ?? "html") !== "html") return [];
  // Vapor mode has no vnodes, so the owner prop would reach the component itself.
  const hasVnodes = !template.attrs.vapor && !scriptSetup?.attrs.vapor;
  const component = nameAfterFile(file.path);

  function targetsIn(node: Child): Target[] {
    if (node.type !== ELEMENT_NODE) return [];
    const { tag, tagType, props, loc, children } = node;
    const place = { start: loc.start.offset, component };
    const end = props.at(-1)?.loc.end.offset ?? place.start + 1 + tag.length;
    const inner = children.flatMap(targetsIn);
    if (tagType === HOST_TAG && isStampable(tag)) {
      return [{ ...place, tag, insert: attributeAt(end, STAMP_ATTRIBUTE) }, ...inner];
    }
    // On a component with a `ref`, Vue uses the owner prop itself.
    const isFree = !props.some(({ name }) => name === "ref" || name === VUE_OWNER_PROP);
    if (tagType === COMPONENT_TAG && hasVnodes && isFree && !BUILT_IN.test(tag)) {
      return [{ ...place, insert: attributeAt(end, VUE_OWNER_PROP) }, ...inner];
    }
    return inner;
  }

  return template.ast.children.flatMap(targetsIn);
};
