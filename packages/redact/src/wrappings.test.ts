import { parse, stringify } from "devalue";
import fc from "fast-check";
import { decode, encode } from "turbo-stream";
import { expect, test } from "vitest";
import { hidingPlace, holds, plant, secretValue, WRAPPINGS } from "../../../test/support/wrappings";
import { cutBody, redactBody } from "./bodies";
import { redactStorage } from "./credentials";
import { credentialsIn } from "./find-credentials";
import { finish } from "./json-values";
import { createRedactor } from "./redactor";

const R = "[redacted]";
const RUNS = { seed: 23, numRuns: 150 };
const body = (text, redactor = createRedactor()) => finish(redactBody(text, redactor));

test.each(Object.keys(WRAPPINGS))(
  "a secret in %s is found in a body, in storage and in a log",
  async (name) => {
    await fc.assert(
      fc.asyncProperty(hidingPlace, secretValue, async (place, secret) => {
        const text = await WRAPPINGS[name](plant(place, secret));
        const redactor = createRedactor();
        expect(holds(text, secret)).toBe(true);
        const outputs = [
          body(text),
          redactor.text(text),
          redactor.data([text]),
          redactStorage({ app: text }, redactor),
        ];
        expect(outputs.filter((output) => holds(JSON.stringify(output), secret))).toEqual([]);
      }),
      RUNS,
    );
  },
);

test.each(Object.keys(WRAPPINGS))("%s that holds no secret is left exactly as it is", async (name) => {
  const text = await WRAPPINGS[name]({ user: { name: "Ann", max_tokens: 20, tags: ["a", "b"] }, total: 80 });
  expect(body(text)).toBe(text);
});

test.each(Object.keys(WRAPPINGS))("a secret is not kept from %s that was cut", async (name) => {
  await fc.assert(
    fc.asyncProperty(hidingPlace, secretValue, async (place, secret) => {
      const text = await WRAPPINGS[name]({ ...plant(place, secret), rest: "and so on ".repeat(300) });
      expect(holds(cutBody(text, 600, createRedactor()), secret)).toBe(false);
    }),
    RUNS,
  );
});

test("a framework can still decode what was redacted, so a replay can hand it back", async () => {
  const data = (secret) => ({
    user: Object.assign(Object.create(null), { name: "Ann", pinCode: secret("1234x") }),
    since: new Date(0),
    headers: new Map([["api_key", secret("abcd")]]),
    backupCodes: [secret("one"), secret("two")],
  });
  expect(parse(body(stringify(data(String))))).toEqual(data(() => R));

  const streamed = await new Response(encode({ later: Promise.resolve(data(String)) })).text();
  const { value } = await decode(new Response(body(streamed)).body);
  expect(await value.later).toEqual(data(() => R));
});

test("a known secret is found in a body that cannot be read, in each common encoding", () => {
  const password = fc
    .string({ unit: "grapheme", minLength: 3, maxLength: 12 })
    .map((text) => `Zq7${text}9xy&z"`);
  const asciiJson = (text) =>
    JSON.stringify(text).replace(
      /[^ -~]/g,
      (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
  fc.assert(
    fc.property(password, fc.uint8Array({ maxLength: 9 }), (secret, before) => {
      const redactor = createRedactor();
      redactor.secrets.remember(secret);
      const binary = Buffer.concat([before, Buffer.from(`\n${secret}\0`)]);
      for (const encoded of [
        binary.toString("base64"),
        binary.toString("base64url"),
        binary.toString("hex"),
        encodeURI(secret),
        encodeURIComponent(encodeURIComponent(secret)),
        JSON.stringify(JSON.stringify(secret)).slice(3, -3),
        asciiJson(secret).slice(1, -1),
        secret.replaceAll("&", "&amp;").replaceAll('"', "&#x22;"),
      ])
        expect(body(`<!-- ${encoded} -->`, redactor)).toBe(`<!-- ${R} -->`);
    }),
    RUNS,
  );
});

test("a long known secret goes whole, and so does a cut of it", () => {
  const secret = Array.from({ length: 300 }, (_, index) => `w${index}`).join("-");
  const { secrets } = createRedactor();
  secrets.remember(secret);
  expect(secrets.redact(`a ${secret} b ${secret.slice(0, 128)} c ${secret.slice(-64)}`)).toBe(
    `a ${R} b ${R} c ${R}`,
  );
});

test("another page recognises secrets and private text by fingerprints that hold neither", () => {
  const [first, next] = [createRedactor(), createRedactor()];
  for (let length = 1; length <= 14; length++)
    first.secrets.remember("hunter2-is-mine".slice(0, length), false);
  first.privateText.remember("Jane Doe");
  // One for the latest value alone: those of its beginnings would give it away letter by letter.
  expect(first.secrets.fingerprints()).toEqual([expect.any(Number)]);
  next.secrets.adopt(JSON.parse(JSON.stringify(first.secrets.fingerprints())));
  next.privateText.adopt(JSON.parse(JSON.stringify(first.privateText.fingerprints())));
  expect(body('{"echo":"was hunter2-is-min","to":"Jane Doe","by":"Bob"}', next)).toBe(
    `{"echo":"was ${R}","to":"${R}","by":"Bob"}`,
  );
});

test("the credentials in a stored value are found at any depth, without the names beside them", () => {
  const auth = {
    user: { id: "u-12345678901234567", email: "ann.other.person@shop.test" },
    tokens: { access: "a1".repeat(10) },
  };
  expect(credentialsIn("persist:root", JSON.stringify({ auth: JSON.stringify(auth) }))).toEqual([
    ["access", "a1".repeat(10)],
  ]);
});

test.each([
  "<password><![CDATA[SECRET]]></password>",
  '<wsse:Password Type="PasswordText">SECRET</wsse:Password>',
  '<input name="authenticity_token" type="hidden" value="SECRET">',
  '<input type="hidden" value="SECRET" name="csrf_token">',
  '<div data-page="{&quot;name&quot;:&quot;Ann&quot;,&quot;api_token&quot;:&quot;SECRET&quot;}">',
  '{"field":"password","value":"SECRET"}',
  '{"Name":"password","Value":"SECRET"}',
  '[{"op":"replace","path":"/password","value":"SECRET"}]',
  '{"loc":["body","api_key"],"input":"SECRET"}',
  '--x\r\nContent-Disposition: form-data; name="client_secret"\r\n\r\nSECRET\r\n--x--',
])("a value that is named from beside it is withheld, and no more: %j", (text) => {
  expect(body(text.replace("SECRET", "zq7 hidden"))).toBe(text.replace("SECRET", R));
});

test("codes are learnt from a body, and words about a secret are not", () => {
  const answer = {
    backupCodes: ["48213975", "9f3a 77c1"],
    pinCode: 739184,
    errors: { token: "token_expired", password: "is too short" },
  };
  expect(credentialsIn("", JSON.stringify(answer)).map(([, value]) => value)).toEqual([
    "48213975",
    "9f3a 77c1",
    "739184",
  ]);
});

test("a plain word on the way to a password is a secret only until the next key", () => {
  const { secrets } = createRedactor();
  const typed = (text) => (secrets.rememberTyping(text), secrets.redact("/admin admin1"));
  expect(["admin", "admin1", "admin12"].map(typed)).toEqual([`/${R} admin1`, `/admin ${R}`, `/admin ${R}`]);
});

test("a person's sentence keeps its words after a colon, and loses a password", () => {
  const { words } = createRedactor();
  const sentences = ["Cookie: this banner covers the button", "password: field is too narrow"];
  expect([...sentences, "I used password: hunter2 here"].map(words)).toEqual([
    ...sentences,
    `I used password: ${R} here`,
  ]);
});
