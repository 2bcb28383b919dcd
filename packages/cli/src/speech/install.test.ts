import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { zipOf } from "../../../../test/support/receiver";
import { scratchFolder } from "../../../../test/support/saved";

function start(more) {
  const cwd = scratchFolder("speech");
  const env = { SHOWTELL_SPEECH_MODEL: join(cwd, "model"), ...more };
  return { cwd, run: (...args) => showtell(["transcribe", ...args], { cwd, env }) };
}

test("a download that is not the pinned one installs nothing", async () => {
  const header = Buffer.alloc(512);
  header.write("package/dist/model/tiny/quantized/encoder_model.onnx");
  header.write("00000000005", 124);
  const archive = gzipSync(Buffer.concat([header, Buffer.alloc(512, "other")]));
  const registry = createServer((_request, response) => response.end(archive));
  await once(registry.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => registry.close());
  const { cwd, run } = start({ npm_config_registry: `http://127.0.0.1:${registry.address().port}/` });
  expect(await run("--install")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Nothing was installed"),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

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
