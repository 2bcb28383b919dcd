import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { zipOf } from "../../../../test/support/receiver";
import { scratchFolder } from "../../../../test/support/saved";
import { PARTS } from "./parts";

function start(more) {
  const cwd = scratchFolder("speech");
  const env = { SHOWTELL_SPEECH_MODEL: join(cwd, "model"), npm_config_update_notifier: "false", ...more };
  return { cwd, run: (...args) => showtell(["transcribe", ...args], { cwd, env }) };
}

/** A registry whose every package is this archive. Notes the credentials that it is sent. */
async function serveRegistry(archive) {
  const credentials = [];
  const server = createServer(({ url, headers }, response) => {
    credentials.push(headers.authorization);
    if (!archive) return response.writeHead(403).end();
    if (url.endsWith(".tgz")) return response.end(archive);
    const [{ name, version }] = PARTS;
    const versions = { [version]: { name, version, dist: { tarball: `http://${headers.host}/a.tgz` } } };
    response.end(JSON.stringify({ name, versions, "dist-tags": { latest: version } }));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  return { host: `127.0.0.1:${server.address().port}`, credentials };
}

function tarballOf(files) {
  const folder = scratchFolder("tarball");
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, "package", path)), { recursive: true });
    writeFileSync(join(folder, "package", path), text);
  }
  return execFileSync("tar", ["-cz", "package"], { cwd: folder });
}

test("the project's registry is asked with its token, and a download that is not the pinned one installs nothing", async () => {
  const [{ name, version, files }] = PARTS;
  const archive = tarballOf({ "package.json": JSON.stringify({ name, version }), [files[0][0]]: "other" });
  const { host, credentials } = await serveRegistry(archive);
  const { cwd, run } = start({ npm_config_cache: scratchFolder("cache") });
  writeFileSync(join(cwd, "package.json"), "{}");
  writeFileSync(
    join(cwd, ".npmrc"),
    `${name.split("/")[0]}:registry=http://${host}/\n//${host}/:_authToken=made-up\n`,
  );
  expect(await run("--install")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Nothing was installed"),
  });
  expect(credentials).toContain("Bearer made-up");
  expect(readdirSync(cwd).sort()).toEqual([".npmrc", "package.json"]);
}, 30_000);

test("a fetch that fails says why, without the registry's password", async () => {
  const { host } = await serveRegistry();
  const { run } = start({
    npm_config_registry: `http://ann:made-up-password@${host}/`,
    npm_config_cache: scratchFolder("cache"),
  });
  const { code, stdout, stderr } = await run("--install");
  expect([code, stderr]).toEqual([2, expect.stringMatching(/could not fetch.*403.*--model/)]);
  expect(stdout + stderr).not.toContain("made-up-password");
}, 30_000);

test("a missing or damaged recogniser, and another language, are named with the way on", async () => {
  const { cwd, run } = start();
  const voice = { files: { "voice.webm": Buffer.from("sound") } };
  writeFileSync(join(cwd, "en.zip"), zipOf("en", voice));
  writeFileSync(join(cwd, "de.zip"), zipOf("de", { ...voice, language: "de-DE" }));
  writeFileSync(join(cwd, "encoder_model.onnx"), "other");
  const results = await Promise.all([run("en.zip"), run("en.zip", "--model", "."), run("de.zip")]);
  expect(results).toMatchObject(
    [/missing.*--install/, /damaged/, /only English, not de-DE.*--from/].map((reason) => ({
      code: 2,
      stderr: expect.stringMatching(reason),
    })),
  );
});
