import type { JSXElement, Node } from "oxc-parser";
import { findInSource, firstFile, firstScript, readText, type Framework, type Project } from "./project";
import { editScript, inStyleOf, visit, type Script } from "./script";
import type { Step } from "./step";

const IN_USE =
  /(?:from|import\(|require\()\s*["']showtell(?:\/(?:react|vue|svelte|vanilla))?["']|<script[^>]+showtell/;
const TAG = "<Recorder />";
const MOUNT = "mountRecorder();";
const IMPORTS = {
  react: 'import { Recorder } from "showtell/react";',
  vue: 'import { Recorder } from "showtell/vue";',
  svelte: 'import { Recorder } from "showtell/svelte";',
  vanilla: 'import { mountRecorder } from "showtell/vanilla";',
};

interface Placement {
  adapter: keyof typeof IMPORTS;
  find(): string | undefined;
  add(code: string, file: string): string | undefined;
}

const PLACEMENTS: Record<Framework, Placement> = {
  React: {
    adapter: "react",
    find: entryScript,
    add: (code, file) => editScript(file, code, IMPORTS.react, addToRender),
  },
  Next: {
    adapter: "react",
    find: () => firstScript("app/layout", "src/app/layout", "pages/_app", "src/pages/_app"),
    add: (code, file) =>
      editScript(file, code, IMPORTS.react, file.includes("_app.") ? addBesidePage : addToBody),
  },
  Vue: { adapter: "vue", find: () => firstFile(["src/App.vue"]), add: addToVue },
  Nuxt: { adapter: "vue", find: () => firstFile(["app/app.vue", "app.vue"]), add: addToVue },
  Svelte: { adapter: "svelte", find: () => firstFile(["src/App.svelte"]), add: addToSvelte },
  SvelteKit: { adapter: "svelte", find: () => firstFile(["src/routes/+layout.svelte"]), add: addToSvelte },
  plain: {
    adapter: "vanilla",
    find: entryScript,
    add: (code, file) => editScript(file, code, `${IMPORTS.vanilla}\n\n${MOUNT}`, () => true),
  },
};

export function recorderStep({ framework, dependencies }: Project, hasBundler: boolean): Step {
  const inUse = findInSource(IN_USE);
  const step = { id: "recorder", title: "the recorder in the app", isDone: Boolean(inUse) };
  if (framework === "plain" && !hasBundler) {
    const instructions =
      '<!-- Serve node_modules/showtell/dist/showtell.js and showtell-test.txt with your pages. -->\n<script src="/showtell.js"></script>';
    return { ...step, file: inUse ?? firstFile(["index.html"]), instructions };
  }

  const { adapter, find, add } = PLACEMENTS[framework];
  const file = inUse ?? find();
  const code = readText(file);
  const use = adapter === "vanilla" ? MOUNT : `// Once, in the app's root component or layout:\n${TAG}`;
  // The component needs Svelte 5.
  const isTooOld = adapter === "svelte" && /^\D*[34]\b/.test(dependencies.svelte ?? "");
  if (isTooOld) {
    const instructions =
      'import { recorderWidget } from "showtell/svelte";\n\n<svelte:body use:recorderWidget />';
    return { ...step, file, instructions };
  }
  const canEdit = file && code !== undefined && !/\b(?:mount)?Recorder\b/.test(code);
  return {
    ...step,
    file,
    instructions: `${IMPORTS[adapter]}\n\n${use}`,
    content: canEdit ? add(code, file) : undefined,
  };
}

function entryScript(): string | undefined {
  const tag = /<script[^>]+type=["']module["'][^>]*>/.exec(readText("index.html") ?? "")?.[0] ?? "";
  const path = /\bsrc=["'](?:\.?\/)?(\w[\w/-]*\.\w+)["']/.exec(tag)?.[1];
  return (path && firstFile([path])) ?? firstScript("src/main", "src/index");
}

function addToRender(script: Script): boolean {
  const trees: Node[] = [];
  visit(script, {
    CallExpression({ callee, arguments: [tree] }) {
      const name = script.text.original.slice(callee.start, callee.end);
      if (/\brender$/.test(name) && tree?.type.startsWith("JSX")) trees.push(tree);
    },
  });
  const [tree, other] = trees;
  if (!tree || other) return false;
  if (tree.type === "JSXFragment") return addChild(script, tree.closingFragment);
  if (tree.type === "JSXElement" && tree.closingElement && /\bStrictMode$/.test(tagOf(tree, script)))
    return addChild(script, tree.closingElement);
  script.text.appendRight(tree.start, "<>").appendLeft(tree.end, `${TAG}</>`);
  return true;
}

function addToBody(script: Script): boolean {
  const ends: Node[] = [];
  visit(script, {
    JSXElement(element) {
      if (tagOf(element, script) === "body" && element.closingElement) ends.push(element.closingElement);
    },
  });
  return ends.length === 1 && addChild(script, ends[0]!);
}

/** In the Pages Router's `_app`. */
function addBesidePage(script: Script): boolean {
  const pages: Node[] = [];
  visit(script, {
    JSXElement(element) {
      if (tagOf(element, script) === "Component") pages.push(element);
    },
  });
  if (pages.length !== 1) return false;
  script.text.appendRight(pages[0]!.start, "<>").appendLeft(pages[0]!.end, `${TAG}</>`);
  return true;
}

function tagOf({ openingElement: { name } }: JSXElement, { text }: Script): string {
  return text.original.slice(name.start, name.end);
}

function addChild({ text }: Script, closingTag: Node): true {
  const indent = /\n([ \t]*)$/.exec(text.original.slice(0, closingTag.start))?.[1];
  text.appendLeft(
    closingTag.start,
    indent === undefined ? TAG : `${indent[0] === "\t" ? "\t" : "  "}${TAG}\n${indent}`,
  );
  return true;
}

function addToVue(code: string): string | undefined {
  const ends = [...code.matchAll(/^<\/template>/gm)];
  if (ends.length !== 1 || !/^<template>/m.test(code)) return undefined;
  const withTag = `${code.slice(0, ends[0]!.index)}  ${TAG}\n${code.slice(ends[0]!.index)}`;
  if (!code.includes("<script")) return `<script setup>\n${IMPORTS.vue}\n</script>\n\n${withTag}`;
  return addImport(withTag, /^<script\b[^>\n]*\bsetup\b[^>\n]*>(?=\r?\n)/m, IMPORTS.vue);
}

function addToSvelte(code: string): string | undefined {
  const style = /^<style\b/m.exec(code)?.index;
  const withTag =
    style === undefined
      ? `${code.trimEnd()}\n\n${TAG}\n`
      : `${code.slice(0, style)}${TAG}\n\n${code.slice(style)}`;
  if (!code.includes("<script")) return `<script>\n  ${IMPORTS.svelte}\n</script>\n\n${withTag}`;
  return addImport(withTag, /^<script(?: lang=["']\w+["'])?>(?=\r?\n)/m, IMPORTS.svelte);
}

function addImport(code: string, openingTag: RegExp, statement: string): string | undefined {
  const tag = openingTag.exec(code);
  if (!tag) return undefined;
  const end = tag.index + tag[0].length;
  const indent = /^[ \t]*(?=\S)/m.exec(code.slice(end))?.[0] ?? "";
  const neighbour = /^\s*import .*["'];?/m.exec(code.slice(end))?.[0] ?? statement;
  return `${code.slice(0, end)}\n${indent}${inStyleOf(neighbour, statement)}${code.slice(end)}`;
}
