import { svelte } from "@sveltejs/vite-plugin-svelte";
import { execFile, spawn } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { pack } from "../../scripts/pack.js";
import { QUICK_BROWSER } from "../support/browsers";
import { codeBlocksOf, readPage } from "../support/docs";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { example, serveBuild, serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

/** Without what `npm test` and Vite leave in the environment, and with npm's cache preferred. */
function userEnvironment() {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:NODE_ENV|npm_config_local_prefix|GIT_.*)$/.test(name),
  );
  return {
    ...Object.fromEntries(inherited),
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    // Declarations are most of a build's time, and `npm run lint:package` checks them.
    SHOWTELL_SKIP_TYPES: "1",
    CHROMIUM_PATH: QUICK_BROWSER ?? process.env.CHROMIUM_PATH,
  };
}

async function run(cwd, command, ...args) {
  return (await promisify(execFile)(command, args, { cwd, env: userEnvironment() })).stdout;
}

let outside, server;
test.describe.configure({ timeout: 400_000 });
test.beforeEach(() => (outside = realpathSync(mkdtempSync(join(tmpdir(), "showtell-install-")))));
test.afterEach(async () => {
  server = await server?.close();
  rmSync(outside, { recursive: true, force: true });
});

/** A copy of an example as a project of its own. Only its bundler comes from this checkout. */
async function projectFrom(name, ...packages) {
  const project = join(outside, "app");
  cpSync(example(name), project, {
    recursive: true,
    filter: (path) => !/(?:vite\.config\.js|node_modules)$/.test(path),
  });
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  await run(project, "npm", "install", ...packages);
  return project;
}

/** The working tree as a repository, whatever the depth or state of the checkout's own. */
async function commitWorkingTree() {
  const repository = join(outside, "repository");
  mkdirSync(repository);
  const files = (
    await run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard")
  ).split("\0");
  for (const file of files.filter((name) => name && existsSync(join(ROOT, name)))) {
    cpSync(join(ROOT, file), join(repository, file));
  }
  const settings = ["user.name=Test", "user.email=test@example.com", "commit.gpgsign=false"].flatMap(
    (setting) => ["-c", setting],
  );
  await run(repository, "git", "init");
  await run(repository, "git", "add", ".");
  await run(repository, "git", ...settings, "commit", "--quiet", "--message", "Snapshot");
  return repository;
}

async function recordClick(page, widget, name) {
  await widget.start(EVENTS_ONLY);
  await page.getByRole("button", { name }).click();
  const session = await widget.save();
  expect(session.of("click").map(({ element }) => element.name)).toEqual([name]);
  expect(session.info.generator.version).toBe(readManifest(ROOT).version);
  return session;
}

test("the tarball installs into a fresh project, loads in Node, and records in dev @matrix", async ({
  page,
  widget,
}) => {
  const peers = ["react", "svelte", "vue"].map(
    (name) => `${name}@${readManifest(join(ROOT, "node_modules", name)).version}`,
  );
  const project = await projectFrom("svelte", pack(outside), ...peers);

  const script = `
    const entries = {};
    for (const name of ["", "/react", "/vue", "/svelte", "/vanilla"]) entries[name] = await import("showtell" + name);
    await import("./node_modules/showtell/dist/showtell.js");
    const handles = [entries[""].createRecorder({ forceEnable: true }), entries["/vanilla"].mountRecorder({ forceEnable: true })];
    console.log(JSON.stringify({
      statuses: handles.map((handle) => handle.getSnapshot().status),
      exported: Object.values(entries).map((entry) => Object.keys(entry).join(" ")),
    }));`;
  expect(JSON.parse(await run(project, "node", "--input-type=module", "--eval", script))).toEqual({
    statuses: ["disabled", "disabled"],
    exported: [
      "createRecorder createReplay",
      "Recorder RecorderProvider useRecorder",
      "Recorder useRecorder",
      "Recorder recorderStore recorderWidget",
      "Recorder mountRecorder",
    ],
  });
  expect(readFileSync(join(project, "node_modules/showtell/dist/react.js"), "utf8")).toMatch(/^"use client"/);

  server = await serveDev(project, { plugins: [svelte({ configFile: false })] });
  await page.goto(server.url);
  expect((await recordClick(page, widget, "15%")).info.build).toBe("development");
});

test("a git URL installs with no framework, and records in production @matrix", async ({ page, widget }) => {
  const project = await projectFrom("vanilla", `git+${pathToFileURL(await commitWorkingTree())}`);
  expect(
    ["react", "svelte", "vue"].filter((name) => existsSync(join(project, "node_modules", name))),
  ).toEqual([]);

  server = await serveBuild(project);
  await page.goto(`${server.url}/?showtell=1`);
  expect((await recordClick(page, widget, "Oslo")).info.build).toBe("production");
});

const VITE_REACT_APP = {
  "index.html": '<div id="root"></div><script type="module" src="/src/main.tsx"></script>',
  "vite.config.ts": 'import react from "@vitejs/plugin-react";\nexport default { plugins: [react()] };\n',
  "src/main.tsx":
    'import { createRoot } from "react-dom/client";\nimport App from "./App";\ncreateRoot(document.getElementById("root")).render(<App />);\n',
};

/** Resolves once it has printed its address. */
function startDevServer(cwd, command) {
  const child = spawn(command, {
    cwd,
    env: { ...userEnvironment(), NO_COLOR: "1" },
    shell: true,
    detached: true,
  });
  return new Promise((resolve, reject) => {
    child.on("exit", () => reject(new Error(`${command} ended`)));
    child.stdout.on("data", (text) => {
      const [url] = /http:\/\/localhost:\d+/.exec(text) ?? [];
      if (url) resolve({ url, close: () => void process.kill(-child.pid) });
    });
  });
}

test("the commands of Getting started print what it shows, through to a kept test that passes", async ({
  page,
  widget,
}) => {
  const blocks = codeBlocksOf(readPage("docs/getting-started.md"));
  const inLanguage = (wanted) => blocks.filter(({ language }) => language === wanted).map(({ code }) => code);
  const [setUp, dev, show, verifyBroken, verifyRepaired, verifyApproved, keepTest] = inLanguage("sh");
  const [report, broken, repaired, fixed, kept] = inLanguage("text");
  const [app] = inLanguage("tsx");

  const project = join(outside, "app");
  for (const folder of ["app/src", "showtell"]) mkdirSync(join(outside, folder), { recursive: true });
  pack(join(outside, "showtell"));
  const dependencies = Object.fromEntries(
    ["vite", "@vitejs/plugin-react", "react", "react-dom"].map((name) => [
      name,
      readManifest(join(ROOT, "node_modules", name)).version,
    ]),
  );
  const manifest = JSON.stringify({ type: "module", scripts: { dev: "vite" }, dependencies });
  for (const [name, text] of Object.entries({
    ...VITE_REACT_APP,
    "package.json": manifest,
    "src/App.tsx": app,
  }))
    writeFileSync(join(project, name), text);

  const shell = (script) => run(project, "sh", "-ec", script);
  const linesOf = (text) => text.replace(/\d:\d\d/g, "0:00").split("\n");
  const expectShown = (output, shown) =>
    expect(
      linesOf(shown).filter((line) => !linesOf(output).includes(line)),
      output,
    ).toEqual([]);

  expect(await shell(setUp)).not.toContain("To do");
  server = await startDevServer(project, dev);
  await page.goto(server.url);
  await widget.start(EVENTS_ONLY);
  // At a person's pace: the app's state is first read just after the start.
  await expect(widget.root.getByText(/0:0[2-9]/)).toBeVisible();
  await page.getByRole("button", { name: "Add a mug" }).click();
  await widget.point(page.getByText("$22"), "this looks wrong");
  await widget.button("Stop and save").click();
  await widget.button("Copy prompt for agent").waitFor();
  expectShown(await shell(show), report);

  const failure = await shell(verifyBroken).catch((error) => error);
  expect(failure.code).toBe(1);
  expectShown(failure.stdout, broken);
  writeFileSync(join(project, "src/App.tsx"), app.replace("price + quantity", "price * quantity"));
  expectShown(await shell(verifyRepaired), repaired);
  await widget.button("Yes, that's right").click();
  await widget.root.getByRole("dialog", { name: "Approved" }).waitFor();
  expectShown(await shell(verifyApproved), fixed);
  // The config that `keep` writes would refuse the running dev server in CI.
  const output = await shell(`unset CI\n${keepTest}`);
  expectShown(output, kept);
  expect(output).toContain("1 passed");
});
