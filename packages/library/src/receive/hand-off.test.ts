import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { zipOf } from "../../../../test/support/receiver";
import { scratchFolder } from "../../../../test/support/saved";
import { openLibrary } from "../library";
import { createHandOff } from "./hand-off";

const VIDEO = randomBytes(30_000);
const ZIP = zipOf("whole", { files: { "recording.webm": [VIDEO, { level: 0 }] } });

function start() {
  const root = scratchFolder("hand-off");
  const library = openLibrary(join(root, ".showtell"));
  const handOff = createHandOff({ root, library, token: "t" });
  async function put(body, more) {
    const headers = { host: "localhost", "sec-fetch-site": "same-origin", "x-showtell-token": "t", ...more };
    const response = await handOff(new Request("http://localhost/", { method: "PUT", headers, body }));
    return { status: response.status, ...(await response.json()) };
  }
  function putPart(start, end, body = ZIP.subarray(start, end)) {
    const part = { upload: "u", start, end, size: ZIP.length, crc32: crc32(ZIP.subarray(0, end)) };
    return put(body, { "x-showtell-part": JSON.stringify(part) });
  }
  return { root, put, putPart, count: async () => (await library.list()).sessions.length };
}

test("a zip in parts is acknowledged with its path only after the last", async () => {
  const { root, putPart, count } = start();
  expect([await putPart(0, 10_000), await putPart(10_000, 20_000), await count()]).toEqual([
    { status: 200 },
    { status: 200 },
    0,
  ]);
  const { path } = await putPart(20_000, ZIP.length);
  expect(readFileSync(join(root, path, "recording.webm")).equals(VIDEO)).toBe(true);
});

test("nothing is acknowledged that was cut, changed or left out on the way", async () => {
  const { put, putPart, count } = start();
  const cut = ZIP.subarray(0, 20_000);
  const changed = Buffer.from(ZIP);
  changed[15_000] ^= 1;
  const refused = (status, words) => ({ status, error: expect.stringContaining(words) });
  expect(await put(cut, { "content-length": String(ZIP.length) })).toEqual(refused(400, "cut the body"));
  expect(await put(cut)).toEqual(refused(400, "cut short"));
  expect(await put(changed)).toEqual(refused(400, "recording.webm"));
  expect(await putPart(0, ZIP.length, cut)).toEqual(refused(400, "20000 bytes arrived"));
  expect(await putPart(0, ZIP.length, changed)).toEqual(refused(400, "changed on the way"));
  expect(await putPart(10_000, ZIP.length)).toEqual(refused(409, "earlier part"));
  expect(await put(ZIP, { "x-showtell-part": "{" })).toEqual(refused(400, "not valid"));
  expect(await count()).toBe(0);
  expect((await put(ZIP)).status).toBe(200);
});
