import type { Root } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { nestSelector } from "./selectors";

interface Context {
  sheet: CSSStyleSheet;
  layer: Layer;
  /** With any nesting written out. */
  selector?: string;
  /** Under a condition that a script cannot ask about, such as `@container`. */
  isDoubtful?: boolean;
}

export interface Rule extends Context {
  selector: string;
  style: CSSStyleDeclaration;
}

interface Layer {
  name: string;
  /** Its place among its siblings, after that of each layer around it. */
  path: number[];
  children: Map<string | symbol, Layer>;
}

/** Every style rule of a document or shadow root whose conditions may hold, in source order. */
export function* rulesOf(root: Root): Generator<Rule> {
  const view = (root.ownerDocument ?? root).defaultView ?? window;
  const holds = ({ mediaText }: MediaList): boolean => !mediaText || view.matchMedia(mediaText).matches;

  function* inSheet(sheet: CSSStyleSheet, layer: Layer): Generator<Rule> {
    if (sheet.disabled || !holds(sheet.media)) return;
    // A sheet from another origin refuses to be read.
    yield* inList(orUndefined(() => sheet.cssRules) ?? [], { sheet, layer });
  }

  function* inList(rules: Iterable<CSSRule>, context: Context): Generator<Rule> {
    for (const rule of rules) {
      if (is(rule, "CSSStyleRule")) {
        const selector = nestSelector(rule.selectorText, context.selector);
        yield { ...context, selector, style: rule.style };
        if (rule.cssRules?.length) yield* inList(rule.cssRules, { ...context, selector });
      } else if (is(rule, "CSSNestedDeclarations")) {
        if (context.selector) yield { ...context, selector: context.selector, style: rule.style };
      } else if (is(rule, "CSSMediaRule")) {
        if (holds(rule.media)) yield* inList(rule.cssRules, context);
      } else if (is(rule, "CSSSupportsRule")) {
        if (CSS.supports(rule.conditionText)) yield* inList(rule.cssRules, context);
      } else if (is(rule, "CSSContainerRule")) {
        yield* inList(rule.cssRules, { ...context, isDoubtful: true });
      } else if (is(rule, "CSSScopeRule")) {
        const selector = `:where(${nestSelector(rule.start ?? "*", context.selector)})`;
        yield* inList(rule.cssRules, { ...context, selector, isDoubtful: true });
      } else if (is(rule, "CSSLayerBlockRule")) {
        yield* inList(rule.cssRules, { ...context, layer: declareLayer(context.layer, rule.name) });
      } else if (is(rule, "CSSLayerStatementRule")) {
        for (const name of rule.nameList) declareLayer(context.layer, name);
      } else if (is(rule, "CSSImportRule") && rule.styleSheet && holds(rule.media)) {
        if (rule.supportsText && !CSS.supports(rule.supportsText)) continue;
        const { layer } = context;
        yield* inSheet(
          rule.styleSheet,
          rule.layerName === null ? layer : declareLayer(layer, rule.layerName),
        );
      }
    }
  }

  const unlayered: Layer = { name: "", path: [], children: new Map() };
  for (const sheet of [...root.styleSheets, ...(root.adoptedStyleSheets ?? [])])
    yield* inSheet(sheet, unlayered);
}

interface RuleTypes {
  CSSStyleRule: CSSStyleRule;
  CSSNestedDeclarations: CSSNestedDeclarations;
  CSSMediaRule: CSSMediaRule;
  CSSSupportsRule: CSSSupportsRule;
  CSSContainerRule: CSSContainerRule;
  CSSScopeRule: CSSScopeRule;
  CSSLayerBlockRule: CSSLayerBlockRule;
  CSSLayerStatementRule: CSSLayerStatementRule;
  CSSImportRule: CSSImportRule;
}

/** Unlike `instanceof`, this holds across frames, and where the browser lacks the type. */
function is<Type extends keyof RuleTypes>(rule: CSSRule, type: Type): rule is RuleTypes[Type] {
  return rule.constructor.name === type;
}

function declareLayer(outer: Layer, dottedName: string): Layer {
  return dottedName.split(".").reduce((parent, name) => {
    const key = name || Symbol();
    const layer = parent.children.get(key) ?? {
      name,
      path: [...parent.path, parent.children.size],
      children: new Map(),
    };
    parent.children.set(key, layer);
    return layer;
  }, outer);
}
