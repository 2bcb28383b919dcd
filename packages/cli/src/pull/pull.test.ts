import { readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { startLab } from "../../../../test/support/lab";
import { contents, contentsOf, zipOf } from "../../../../test/support/receiver";
import { S3_KEYS, startS3 } from "../../../../test/support/s3";
import { ROOT, scratchFolder } from "../../../../test/support/saved";
import { addressOf } from "./address";

vi.setConfig({ hookTimeout: 60_000 });

const MANUAL = readFileSync(join(ROOT, "docs/guides/receiving.md"), "utf8");
const blockWith = (text) =>
  MANUAL.split(/^```\w*\n/m).find((part, index) => index % 2 && part.includes(text));
const [CORS_RULE] = JSON.parse(blockWith("CORSRules")).CORSRules;

let s3;
beforeAll(async () => {
  const tags = Object.entries(CORS_RULE).flatMap(([list, values]) =>
    values.map((value) => `<${list.slice(0, -1)}>${value}</${list.slice(0, -1)}>`),
  );
  s3 = await startS3("acme", `<CORSConfiguration><CORSRule>${tags.join("")}</CORSRule></CORSConfiguration>`);
});
afterAll(() => s3.close());

function importFromManual(name) {
  const path = join(scratchFolder("manual"), name);
  writeFileSync(path, blockWith(`// ${name}`));
  return import(path);
}

async function store(key, body) {
  const path = key.split("/").map(encodeURIComponent).join("/");
  expect((await fetch(`${s3.endpoint}/acme/${path}`, { method: "PUT", body })).status).toBe(200);
}

const pull = (source, dir, { args = ["--json"], env = S3_KEYS, endpoint = s3.endpoint } = {}) =>
  showtell(["pull", source, "--dir", dir, ...args], { env: { ...env, AWS_ENDPOINT_URL: endpoint } });

test("the manual's handler presigns, the bucket takes the PUT, and pull gets the same bytes", async () => {
  const [{ presign }, { upload }] = await Promise.all(["presign.js", "upload.js"].map(importFromManual));
  const env = { ...S3_KEYS, AWS_REGION: "us-east-1", BUCKET_URL: `${s3.endpoint}/acme` };
  let user = "ada@example.com";
  // The page's relative address is the app's backend, and that is the handler.
  const realFetch = fetch;
  vi.stubGlobal("fetch", (url, init) =>
    url === "/api/presign" ? presign(new Request(s3.endpoint + url, init), env, user) : realFetch(url, init),
  );
  onTestFinished(() => vi.unstubAllGlobals());

  const zip = zipOf("signed");
  const session = { id: "signed", name: "showtell-2026-01-02-0304-signed.zip", size: zip.length };
  const [origin] = CORS_RULE.AllowedOrigins;
  for (let attempt = 0; attempt < 2; attempt++) {
    const url = await upload.url(session);
    expect(new URL(url).searchParams.get("X-Amz-SignedHeaders")).toBe("content-length;content-type;host");
    const asked = {
      "access-control-request-method": "PUT",
      "access-control-request-headers": "content-type",
    };
    const preflight = async (origin) =>
      (await fetch(url, { method: "OPTIONS", headers: { origin, ...asked } })).status;
    expect([await preflight(origin), await preflight("https://other.example")]).toEqual([200, 403]);
    const headers = { origin, "content-type": "application/zip" };
    const response = await fetch(url, { method: "PUT", body: zip, headers });
    expect([response.status, response.headers.get("access-control-allow-origin")]).toEqual([200, origin]);
  }
  await expect(upload.url({ ...session, id: "../other" })).rejects.toThrow("id and size");
  await expect(upload.url({ ...session, size: 1e9 })).rejects.toThrow("too large");
  user = undefined;
  await expect(upload.url(session)).rejects.toThrow("Sign in");

  const dir = join(scratchFolder("pull"), "new");
  const args = ["--endpoint", s3.endpoint, "--region", "us-east-1"];
  const { code, stdout } = await pull("s3://acme/sessions/", dir, { args, endpoint: "overridden" });
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^Pulled signed to .*\n1 new session, .*; 0 already/),
  ]);
  expect(contentsOf(dir)).toEqual(contents([zip]));
});

test("pulls pages of odd keys past a bad object, and then only what it lacks", async () => {
  const keys = ["a b+c.zip", "100% #1?.zip", "été/日本.ZIP", "&<x>.zip", "one/same.zip", "two/same.zip"];
  const zips = keys.map((_, index) => zipOf(`odd-${index}`));
  const objects = { "copy.zip": zips[0], "broken.zip": zips[1].subarray(0, 5000), "notes.txt": "hello" };
  for (const [index, key] of keys.entries()) objects[key] = zips[index];
  for (const [key, body] of Object.entries(objects)) await store(`odd keys/${key}`, body);
  await store("outside.zip", zipOf("outside"));

  const dir = scratchFolder("pull");
  const run = async () => {
    const { stdout, ...rest } = await pull("s3://acme/odd keys/", dir);
    return { ...rest, ...JSON.parse(stdout) };
  };
  const first = await run();
  expect(first).toMatchObject({
    code: 2,
    present: 1,
    ignored: 1,
    failed: [{ key: "odd keys/broken.zip", reason: "the zip is cut short or damaged" }],
    stderr: expect.stringContaining("odd keys/broken.zip: the zip is cut short"),
  });
  expect(contentsOf(dir)).toEqual(contents(zips));

  const snapshot = () => readdirSync(dir).map((name) => [name, statSync(join(dir, name)).mtimeMs]);
  const before = snapshot();
  expect(await run()).toMatchObject({ pulled: [], present: 7 });
  expect(snapshot()).toEqual(before);

  const mended = zipOf("mended");
  await store("odd keys/broken.zip", mended);
  rmSync(first.pulled.find(({ id }) => id === "odd-2").path);
  expect(await run()).toMatchObject({ code: 0, pulled: [{ id: "mended" }, { id: "odd-2" }], failed: [] });
  expect(contentsOf(dir)).toEqual(contents([...zips, mended]));
});

test("reads an encoded listing, downloads nothing twice, and keeps nothing of a broken download", async () => {
  const lab = await startLab();
  onTestFinished(lab.close);
  const zip = zipOf("encoded");
  const items = ["a+b%2Bc%01.zip", "cut.zip", "..%2Fup.zip"].map(
    (key) => `<Contents><Key>${key}</Key><ETag>&quot;1&quot;</ETag><Size>${zip.length}</Size></Contents>`,
  );
  lab.serve(
    "/acme/",
    `<ListBucketResult><EncodingType>url</EncodingType>${items.join("")}</ListBucketResult>`,
  );
  lab.serve("/acme/a%20b%2Bc%01.zip", zip);
  lab.handle("/acme/cut.zip", (_, response) =>
    response.write(zip.subarray(0, 5000), () => response.destroy()),
  );

  const dir = scratchFolder("pull");
  const env = { ...S3_KEYS, AWS_SESSION_TOKEN: "fake-token", AWS_REGION: "eu-west-1" };
  const run = async () => JSON.parse((await pull("s3://acme", dir, { env, endpoint: lab.url })).stdout);
  expect(await run()).toMatchObject({
    pulled: [{ key: "a b+c\x01.zip" }],
    failed: [
      { key: "../up.zip", reason: expect.stringContaining("rename it") },
      { key: "cut.zip", reason: expect.stringContaining("broke off") },
    ],
  });
  await run();
  expect(contentsOf(dir)).toEqual(contents([zip]));
  expect(lab.received.filter(({ path }) => path.includes("%01"))).toHaveLength(1);
  expect(lab.received[0].headers).toMatchObject({
    authorization: expect.stringMatching(/^AWS4-HMAC-SHA256 Credential=S3RVER\/\d+\/eu-west-1\/s3\//),
    "x-amz-security-token": "fake-token",
  });
});

test("names the cause when it cannot list", async () => {
  const lab = await startLab();
  onTestFinished(lab.close);
  lab.serve("/moved/", "", { status: 301, headers: { "x-amz-bucket-region": "eu-west-1" } });
  const dir = scratchFolder("pull");
  const cases = [
    ["s3://acme", { env: {} }, "Set AWS_ACCESS_KEY_ID"],
    ["s3://acme", { env: { ...S3_KEYS, AWS_ACCESS_KEY_ID: "other" } }, "403 (InvalidAccessKeyId"],
    ["s3://absent", {}, "404 (NoSuchBucket"],
    ["s3://moved", { endpoint: lab.url }, "add --region eu-west-1"],
  ];
  expect(await Promise.all(cases.map(([source, options]) => pull(source, dir, options)))).toEqual(
    cases.map(([, , cause]) => ({ code: 2, stdout: "", stderr: expect.stringContaining(cause) })),
  );
});

test("works out the bucket's address", () => {
  expect(addressOf("s3://acme/a?b#c", {}, { AWS_DEFAULT_REGION: "eu-west-1" })).toEqual({
    url: "https://acme.s3.eu-west-1.amazonaws.com",
    prefix: "a?b#c",
    region: "eu-west-1",
  });
  expect(addressOf("s3://a.b", {}, {}).url).toBe("https://s3.us-east-1.amazonaws.com/a.b");
  expect(() => addressOf("acme/sessions", {}, {})).toThrow("s3://bucket/prefix");
  expect(() => addressOf("s3://acme", { endpoint: "localhost:9000" }, {})).toThrow("http or https");
});
