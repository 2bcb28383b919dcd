const VITE = { dev: ["vite"], build: ["vite", "build"], serve: ["vite", "preview"], host: "--host" };
const WEBPACK = { build: ["node", "build.js"], serve: ["vite", "preview"], host: "--host" };
const NUXT = {
  dev: ["nuxt", "dev", "--no-fork"],
  build: ["nuxt", "build"],
  serve: ["node", ".output/server/index.mjs"],
  host: "--host",
};
const nextWith = (...flags) => ({
  dev: ["next", "dev", ...flags],
  build: ["next", "build", ...flags],
  serve: ["next", "start"],
  host: "--hostname",
});

const react = (version, more = {}) => ({
  apps: ["react", ...(version === 17 ? ["react-17"] : []), ...(more.tool ? ["webpack"] : [])],
  demo: "react",
  tool: VITE,
  versions: version < 19 ? { react: `react-${version}`, "react-dom": `react-dom-${version}` } : {},
  ...more,
});
const next = (...flags) => ({
  apps: ["next"],
  demo: "react",
  folder: "app",
  tool: nextWith(...flags),
  longList: true,
});
const vue = { apps: ["vue"], demo: "vue", tool: VITE };
const svelte = { apps: ["svelte"], demo: "svelte", tool: VITE };

/**
 * `apps` are laid over each other, with the `demo` components in `folder`. Each stack runs in the listed `modes`: `dev` has
 * no plugin, and the other two have it.
 */
export const STACKS = {
  "React 19, Vite": { ...react(19), longList: true, modes: ["dev", "dev, plugin", "production"] },
  "React 18, Vite": react(18, { longList: true }),
  "React 18, Vite, plugin-react 4": { ...react(18), env: { REACT_PLUGIN: "plugin-react-4" }, modes: ["dev"] },
  "React 17, Vite": react(17),
  "React 19, webpack": react(19, { tool: WEBPACK, hot: false }),
  "React 18, webpack": react(18, { tool: WEBPACK, hot: false, modes: ["dev"] }),
  "Next 16, Turbopack": next(),
  "Next 16, webpack": next("--webpack"),
  "Vue 3, Vite": { ...vue, longList: true, modes: ["dev", "dev, plugin", "production"] },
  "Nuxt 4": { ...vue, apps: ["nuxt"], folder: "app", tool: NUXT },
  "Svelte 5, Vite": { ...svelte, longList: true },
  "Svelte 5, Vite, script preprocessor": { ...svelte, env: { PREPROCESS: "1" }, modes: ["dev"] },
  "Svelte 4, Vite": {
    ...svelte,
    apps: ["svelte", "svelte-4"],
    versions: { svelte: "svelte-4" },
    hasChain: false,
    hot: false,
  },
  "SvelteKit 2": { ...svelte, apps: ["sveltekit"] },
  "Plain page, Vite": { apps: ["plain"], tool: VITE, hot: false, modes: ["dev, plugin", "production"] },
};
