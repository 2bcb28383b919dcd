import { configObjects } from "./config-objects";
import { nextRouteSteps } from "./next-route";
import { firstScript, readText, type Project } from "./project";
import { addToList, editScript, exportedValue, type Script } from "./script";
import type { Step } from "./step";

interface Plugin {
  entry: "vite" | "next" | "webpack";
  /** The name that it is imported under. */
  name: string;
  /** The config's `export default`, as it would be with nothing but this plugin. */
  config: string;
  add(script: Script): boolean;
}

const VITE: Plugin = {
  entry: "vite",
  name: "showtell",
  config: "{ plugins: [showtell()] }",
  add: listedIn("plugins"),
};
const WEBPACK: Plugin = { ...VITE, entry: "webpack" };
const NUXT: Plugin = {
  ...VITE,
  config: "defineNuxtConfig({ vite: { plugins: [showtell()] } })",
  add: listedIn("vite", "plugins"),
};
const NEXT: Plugin = {
  entry: "next",
  name: "withShowtell",
  config: "withShowtell({})",
  add(script) {
    const value = exportedValue(script);
    if (!value || value.type.endsWith("Declaration")) return false;
    script.text.appendRight(value.start, "withShowtell(").appendLeft(value.end, ")");
    return true;
  },
};

/** The steps that add the build plugin. None if showtell has no plugin for the project's bundler. */
export function pluginSteps({ framework, dependencies }: Project): Step[] {
  if (framework === "Next") return [pluginStep("next.config", NEXT), ...nextRouteSteps()];
  if (framework === "Nuxt") return [pluginStep("nuxt.config", NUXT)];
  if (dependencies.vite || firstScript("vite.config")) return [pluginStep("vite.config", VITE)];
  return firstScript("webpack.config") ? [pluginStep("webpack.config", WEBPACK)] : [];
}

function pluginStep(stem: string, { entry, name, config, add }: Plugin): Step {
  const existing = firstScript(stem);
  const file = existing ?? `${stem}.mjs`;
  const code = readText(existing);
  const imported = `import ${name} from "showtell/${entry}";`;
  const isCommonJs = /^module\.exports\b/m.test(code ?? "");
  const statement = isCommonJs ? `const ${name} = require("showtell/${entry}");` : imported;
  const instructions = `${statement}\n\n${isCommonJs ? "module.exports =" : "export default"} ${config};`;
  const step = { id: "plugin", title: "the build plugin", file, instructions };
  if (code === undefined) return { ...step, isDone: false, content: `${instructions}\n` };

  const isDone = new RegExp(`^(?!\\s*//).*["']showtell/${entry}["']`, "m").test(code);
  const isNameFree = !new RegExp(`\\b${name}\\b`).test(code);
  return { ...step, isDone, content: isNameFree ? editScript(file, code, statement, add) : undefined };
}

function listedIn(...keys: string[]): Plugin["add"] {
  return (script) => {
    const configs = configObjects(exportedValue(script), script);
    return configs?.every((config) => addToList(script, config, keys, "showtell()")) ?? false;
  };
}
