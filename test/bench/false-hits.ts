// How much of an ordinary API's answers the rules for secrets take away. GitHub's are fetched, and are not kept.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { redactBody } from "../../packages/redact/src/bodies";
import { finish } from "../../packages/redact/src/json-values";
import { createRedactor } from "../../packages/redact/src/redactor";
import { scratchFolder } from "../support/saved";
import { row } from "./figures";

function fileOf(spec, path) {
  const cwd = scratchFolder("bodies");
  const archive = execFileSync("npm", ["pack", spec, "--silent"], { cwd, encoding: "utf8" }).trim();
  execFileSync("tar", ["-xzf", archive, `package/${path}`], { cwd });
  return JSON.parse(readFileSync(join(cwd, "package", path), "utf8"));
}

/** Each value of `before`, with its key and whether `after` still has it. */
function* valuesOf(before, after, key = "") {
  if (typeof before !== "object") yield [key, before === after];
  else
    for (const [name, item] of Object.entries(before ?? {}))
      yield* valuesOf(item, after?.[name], Array.isArray(before) || typeof after !== "object" ? key : name);
}

export function redaction() {
  const { components } = fileOf("@octokit/openapi@24.0.0", "generated/api.github.com.json");
  const hooks = fileOf("@octokit/webhooks-examples@7.6.1", "api.github.com/index.json");
  const bodies = [
    ...Object.values(components.examples).map(({ value }) => value),
    ...hooks.flatMap(({ examples }) => examples),
  ];
  const texts = bodies.filter((body) => typeof body === "object").map((body) => JSON.stringify(body));

  const began = performance.now();
  const redacted = texts.map((text) => finish(redactBody(text, createRedactor())));
  const seconds = (performance.now() - began) / 1000;
  const values = texts.flatMap((text, index) => [...valuesOf(JSON.parse(text), JSON.parse(redacted[index]))]);
  const hits = values.filter(([, isKept]) => !isKept).map(([key]) => key);
  const counts = [...new Set(hits)].map((key) => [key, hits.filter((hit) => hit === key).length]);

  row(`values changed in ${texts.length} of GitHub's example bodies`, `${hits.length} of ${values.length}`);
  row(
    "under these keys",
    counts
      .sort((a, b) => b[1] - a[1])
      .map(([key, count]) => `${key} ${count}`)
      .join(", "),
  );
  row("redacted in a second", `${(texts.join("").length / 1e6 / seconds).toFixed(1)} MB`);
}
