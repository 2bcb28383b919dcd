import { execFileSync } from "node:child_process";
import {
  chmodSync,
  cpSync,
  symlinkSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { expect, onTestFinished, test } from "vitest";
import { CLI, showtell } from "../../../../test/support/cli";
import { ROOT } from "../../../../test/support/saved";
import { findBrowser } from "../../../replay/src/index";

/** Outside the checkout, whose node_modules would count as the project's. */
function project(packages, files) {
  const cwd = mkdtempSync(join(tmpdir(), "showtell-init-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const manifest = JSON.stringify({
    dependencies: Object.fromEntries(packages.map((name) => [name, "latest"])),
  });
  function write(name, text) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  }
  for (const [name, text] of Object.entries({ "package.json": manifest, ...files })) write(name, text);
  const read = () =>
    Object.fromEntries(
      readdirSync(cwd, { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => [
          relative(cwd, join(parentPath, name)),
          readFileSync(join(parentPath, name), "utf8"),
        ]),
    );
  return { cwd, write, read, run: (args, env = process.env) => showtell(args, { cwd, env }) };
}

const VITE = 'import showtell from "showtell/vite";\n';
const ROUTE = 'export { GET, POST, PUT } from "showtell/next/route";\n';
const SKILLS = [".claude", ".cursor", ".agents"].map((folder) => `${folder}/skills/showtell/SKILL.md`);
const SERVER = { command: "npx", args: ["showtell", "mcp", "--dir", ".showtell"] };

/** For each framework, its packages, and each file before and after. */
const CASES = {
  React: [
    ["react", "vite"],
    {
      "vite.config.ts": [
        "// Café 🎉\r\nexport default defineConfig(() => ({ plugins: [react()] }));\r\n",
        '// Café 🎉\r\nimport showtell from "showtell/vite";\r\nexport default defineConfig(() => ({ plugins: [showtell(), react()] }));\r\n',
      ],
      "src/main.tsx": [
        'import App from "./App"; // é\nroot!.render(\n  <StrictMode>\n    <App />\n  </StrictMode>,\n);\n',
        'import App from "./App"; // é\nimport { Recorder } from "showtell/react";\nroot!.render(\n  <StrictMode>\n    <App />\n    <Recorder />\n  </StrictMode>,\n);\n',
      ],
    },
  ],
  Vue: [
    ["vue", "vite"],
    {
      "vite.config.ts": [
        "import vue from 'vue-plugin'\nexport default { plugins: [vue()] }\n",
        "import vue from 'vue-plugin'\nimport showtell from 'showtell/vite'\nexport default { plugins: [showtell(), vue()] }\n",
      ],
      "src/App.vue": [
        "<script setup>\nimport Cart from './Cart.vue'\n</script>\n<template>\n  <Cart />\n</template>\n",
        "<script setup>\nimport { Recorder } from 'showtell/vue'\nimport Cart from './Cart.vue'\n</script>\n<template>\n  <Cart />\n  <Recorder />\n</template>\n",
      ],
    },
  ],
  Next: [
    ["next", "react"],
    {
      "next.config.js": [
        "module.exports = { basePath };\n",
        'const withShowtell = require("showtell/next");\nmodule.exports = withShowtell({ basePath });\n',
      ],
      "src/app/layout.js": [
        '"use client";\nexport default ({ children }) => <body>{children}</body>;\n',
        '"use client";\nimport { Recorder } from "showtell/react";\nexport default ({ children }) => <body>{children}<Recorder /></body>;\n',
      ],
      "src/app/api/showtell/[[...path]]/route.js": [undefined, ROUTE],
    },
  ],
  Nuxt: [
    ["nuxt", "vue"],
    {
      "nuxt.config.ts": [
        "export default defineNuxtConfig({\n  ssr: true,\n});\n",
        `${VITE}export default defineNuxtConfig({\n  vite: { plugins: [showtell()] },\n  ssr: true,\n});\n`,
      ],
      "app/app.vue": [
        "<template>\n  <NuxtPage />\n</template>\n",
        '<script setup>\nimport { Recorder } from "showtell/vue";\n</script>\n\n<template>\n  <NuxtPage />\n  <Recorder />\n</template>\n',
      ],
    },
  ],
  SvelteKit: [
    ["@sveltejs/kit", "svelte", "vite"],
    {
      "vite.config.js": [
        "const config = { plugins: [] };\nexport default config;\n",
        `${VITE}const config = { plugins: [showtell()] };\nexport default config;\n`,
      ],
      "src/routes/+layout.svelte": [
        '<script lang="ts">\n\tlet { children } = $props();\n</script>\n\n{@render children()}\n',
        '<script lang="ts">\n\timport { Recorder } from "showtell/svelte";\n\tlet { children } = $props();\n</script>\n\n{@render children()}\n\n<Recorder />\n',
      ],
    },
  ],
  plain: [
    ["vite"],
    {
      "vite.config.mjs": [undefined, `${VITE}\nexport default { plugins: [showtell()] };\n`],
      "src/main.js": [
        "draw();\n",
        'import { mountRecorder } from "showtell/vanilla";\n\nmountRecorder();\ndraw();\n',
      ],
    },
  ],
};

test.each(Object.keys(CASES))("init sets up a %s project, once", async (framework) => {
  const [packages, files] = CASES[framework];
  const side = (index) =>
    Object.fromEntries(
      Object.entries(files).flatMap(([name, texts]) => (texts[index] ? [[name, texts[index]]] : [])),
    );
  const { read, run } = project(packages, side(0));
  expect((await run(["init", "--apply"])).stdout).toMatch(new RegExp(`a ${framework} project[^]*Restart`));
  const applied = read();
  expect(applied).toMatchObject(side(1));
  expect((await run(["init", "--apply"])).stdout).not.toMatch(/Applied|Restart/);
  expect(read()).toEqual(applied);
});

test("init prints without --apply, keeps other servers, and leaves alone what it cannot edit safely", async () => {
  const { read, run } = project(["vue", "vite"], {
    "pnpm-lock.yaml": "",
    "vite.config.js": "export default { ...shared };\n",
    "src/App.vue": "<script>\nexport default {};\n</script>\n<template>\n<p />\n</template>\n",
    ".mcp.json": '{\n\t"mcpServers": { "db": { "command": "db" } },\n\t"mine": 1\n}',
    ".cursor/mcp.json": "// mine\n{}",
    ".codex/config.toml": '# mine\nmodel = "any"',
  });
  const before = read();
  expect((await run(["init"])).stdout).toMatch(
    /pnpm add showtell[^]*showtell\/vue[^]*showtell\/vite[^]*mcp_servers/,
  );
  expect(read()).toEqual(before);

  const { steps } = JSON.parse((await run(["init", "--apply", "--json"])).stdout);
  expect(steps.filter(({ status }) => status === "manual").map(({ id }) => id)).toEqual([
    "package",
    "recorder",
    "plugin",
    "cursor",
  ]);
  expect(read()).toEqual({
    ...before,
    ...Object.fromEntries(SKILLS.map((name) => [name, expect.stringMatching(/^---\nname: showtell\n/)])),
    ".mcp.json": `${JSON.stringify({ mcpServers: { db: { command: "db" }, showtell: SERVER }, mine: 1 }, null, "\t")}\n`,
    ".codex/config.toml": expect.stringMatching(
      /^# mine\nmodel = "any"\n\n\[mcp_servers.showtell\]\ncommand = "npx"\nargs = \["showtell", "mcp", "--dir", ".showtell"\]\nenv_vars = .*\ntool_timeout_sec = 300\n$/,
    ),
  });
});

test("doctor names what is missing with its fix, and passes once the app is set up", async () => {
  const { run, write } = project(["next"], { "app/layout.tsx": "export default () => <body></body>;" });
  const env = { PATH: "", CHROMIUM_PATH: "/no/such/chrome", SHOWTELL_SPEECH_MODEL: "none" };
  const first = await run(["doctor", "--json", "--dir", "package.json"], env);
  expect(first.code).toBe(1);
  const checks = JSON.parse(first.stdout);
  // The checkout's own is found.
  expect(checks.pop()).toMatchObject({ id: "playwright", ok: true });
  expect(checks).toMatchObject(
    ["package", "recorder", "plugin", "route", "directory", "mcp", "speech", "ffmpeg", "browser"].map(
      (id) => ({
        id,
        ok: false,
        fix: expect.any(String),
      }),
    ),
  );

  write("node_modules/showtell/package.json", "{}");
  await run(["init", "--apply", "--agent", "codex"]);
  const second = await run(["doctor"], env);
  expect(second.code).toBe(0);
  expect(second.stdout).toMatch(
    /ok .*\.codex\/config\.toml.*\noptional +the recogniser.*\n.*--install.*\noptional +ffmpeg/,
  );
});

test.each([
  ["linux", "PATH", "chromium"],
  ["darwin", "HOME", "Applications/Google Chrome.app/Contents/MacOS/Google Chrome"],
  ["win32", "PROGRAMFILES(X86)", "Microsoft/Edge/Application/msedge.exe"],
])("a browser is found on %s, and CHROMIUM_PATH comes first", (platform, variable, program) => {
  const { cwd } = project([], { [program]: "" });
  chmodSync(join(cwd, program), 0o755);
  expect(findBrowser({ [variable]: cwd }, platform)?.endsWith(program)).toBe(true);
  expect(findBrowser({ [variable]: cwd, CHROMIUM_PATH: process.execPath }, platform)).toBe(process.execPath);
});

test("init gives a Pages Router app no app folder, and says to remove one that holds only our route", async () => {
  const { read, run, write } = project(["next"], {
    "src/pages/_app.js": "export default ({ Component, pageProps }) => <Component {...pageProps} />;\n",
  });
  await run(["init", "--apply"]);
  const files = read();
  expect(Object.keys(files).filter((name) => /\bapp\//.test(name))).toEqual([]);
  expect(files["src/pages/api/showtell/[[...path]].js"]).toMatch(/export \{ default \}[^]*bodyParser: false/);
  expect(files["src/pages/_app.js"]).toContain("<><Component {...pageProps} /><Recorder /></>");

  write("src/app/api/showtell/[[...path]]/route.js", ROUTE);
  expect((await run(["doctor"])).stdout).toMatch(/missing +the route.*\n +Delete src\/app\/api\/showtell/);
});

test("init has Codex pass on the variables that the server reads, also in a config that it wrote before", async () => {
  const { read, run } = project(["vite"], {
    ".codex/config.toml": '[mcp_servers.showtell]\ncommand = "npx"\n\n[mcp_servers.db]\nenv_vars = ["DB"]\n',
  });
  await run(["init", "--apply"]);
  expect(read()[".codex/config.toml"]).toMatch(
    /^\[mcp_servers.showtell\]\nenv_vars = \["CHROMIUM_PATH", "XDG_STATE_HOME", .*"SHOWTELL_PASSWORD".*\ncommand = "npx"\n\n\[mcp_servers.db\]/,
  );
  expect((await run(["init", "--apply"])).stdout).not.toContain("Applied");
});

test("init gives a skill to the agents in use, with the folder of sessions, and keeps one that was edited", async () => {
  const { read, run } = project(["vite"], { "CLAUDE.md": "", ".cursor/skills/showtell/SKILL.md": "Ours." });
  await run(["init", "--apply", "--dir", "bug reports"]);
  expect(SKILLS.map((name) => read()[name])).toEqual([
    expect.stringMatching(
      /`npx showtell show --dir "bug reports"`[^]*trace[^]*verify[^]*export[^]*resolve_session/,
    ),
    "Ours.",
    undefined,
  ]);
});

const APPS = { "apps/web/package.json": "{}", "apps/admin/package.json": "{}" };

test("in a monorepo the agent's config goes to the root, and from there finds the app's package and sessions", async () => {
  const { cwd, read } = project([], APPS);
  execFileSync("git", ["init", "--quiet"], { cwd });
  const web = join(cwd, "apps/web");
  await showtell(["init", "--apply"], { cwd: web });
  const files = read();
  expect(Object.keys(files).filter((name) => name.startsWith("apps/web/."))).toEqual([]);
  for (const skill of SKILLS)
    expect(files[skill]).toContain('`npx --prefix apps/web showtell show --dir "apps/web/.showtell"`');
  expect((await showtell(["doctor"], { cwd: web })).stdout).toMatch(
    /ok .*MCP config \(\.\.\/\.\.\/\.mcp\.json/,
  );

  // As pnpm installs it: for the app alone.
  mkdirSync(join(web, "node_modules/.bin"), { recursive: true });
  symlinkSync(CLI, join(web, "node_modules/.bin/showtell"));
  cpSync(join(ROOT, "test/promises/1.2.0"), join(web, ".showtell"), { recursive: true });
  const agent = new Client({ name: "test", version: "0" });
  onTestFinished(() => agent.close());
  const env = { ...process.env, npm_config_offline: "true" };
  await agent.connect(
    new StdioClientTransport({ ...JSON.parse(files[".mcp.json"]).mcpServers.showtell, cwd, env }),
  );
  expect((await agent.callTool({ name: "list_sessions", arguments: {} })).content[0].text).toMatch(
    /^sessions 1 to/,
  );
}, 60_000);

test("a second app of a workspace gets a server and a skill of its own, once", async () => {
  const { cwd, read } = project([], { ...APPS, "pnpm-workspace.yaml": "" });
  const init = (app) => showtell(["init", "--apply"], { cwd: join(cwd, "apps", app) });
  await init("web");
  await init("admin");
  const files = read();
  expect(
    Object.entries(JSON.parse(files[".mcp.json"]).mcpServers).map(([name, { args }]) => [name, args.at(-1)]),
  ).toEqual([
    ["showtell", "apps/web/.showtell"],
    ["showtell-apps-admin", "apps/admin/.showtell"],
  ]);
  expect(files[".codex/config.toml"].match(/^\[.*/gm)).toEqual([
    "[mcp_servers.showtell]",
    "[mcp_servers.showtell-apps-admin]",
  ]);
  expect(files[".claude/skills/showtell-apps-admin/SKILL.md"]).toMatch(/^---\nname: showtell-apps-admin\n/);
  await init("web");
  await init("admin");
  expect(read()).toEqual(files);
}, 60_000);

test("neither the home folder nor a repository that ignores the app is taken for its root", async () => {
  const { cwd, read } = project([], { ...APPS, ".gitignore": "admin/" });
  execFileSync("git", ["init", "--quiet"], { cwd });
  const args = ["init", "--apply", "--agent", "claude"];
  await showtell(args, { cwd: join(cwd, "apps/web"), env: { ...process.env, HOME: cwd } });
  await showtell(args, { cwd: join(cwd, "apps/admin") });
  expect(
    Object.keys(read())
      .filter((name) => name.endsWith(".mcp.json"))
      .sort(),
  ).toEqual(["apps/admin/.mcp.json", "apps/web/.mcp.json"]);
});
