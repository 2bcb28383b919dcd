import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildExtension } from "./build-extension.js";
import { buildScriptTag } from "./build-script-tag.js";
import { buildViewer } from "./build-viewer.js";
import { numberChunks } from "./number-chunks.js";
import { root, run } from "./run.js";

const dist = join(root, "dist");

function edit(file, change) {
  writeFileSync(join(dist, file), change(readFileSync(join(dist, file), "utf8")));
}

rmSync(dist, { recursive: true, force: true });
run("npx", ["tsup", "--silent"]);
numberChunks(dist);
await buildScriptTag(dist);
copyFileSync(join(root, "packages/svelte/src/Recorder.svelte"), join(dist, "svelte/Recorder.svelte"));
buildViewer(join(dist, "viewer.html"));
buildExtension(join(dist, "extension"));

// DevTools then shows the app's line beside a log, and not our wrapper's.
for (const file of readdirSync(dist, { recursive: true }).filter((name) => name.endsWith(".js.map"))) {
  edit(file, (text) => {
    const map = JSON.parse(text);
    // The script-tag bundle's map is there for this alone. Its sources, mostly libraries, would be half the package.
    if (file === "showtell.js.map") delete map.sourcesContent;
    const ignoreList = map.sources.map((_, index) => index);
    return JSON.stringify({ ...map, ignoreList, x_google_ignoreList: ignoreList });
  });
}

// Lets a server component import it. On the first line, which is an import, so the source map still holds.
edit("react.js", (text) => `"use client";${text}`);
