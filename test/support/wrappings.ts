// How apps and frameworks spell the names of secrets, and wrap the data that holds them.
import { stringify } from "devalue";
import fc from "fast-check";
import { encode } from "turbo-stream";

/** Each is a path of keys, and each key is words. */
const NAMES = [
  ...`password|new password|password confirmation|passphrase|cvv 2|cvc|pin code|pin|otp|totp secret|recovery codes
backup codes|token value|access token|refresh token|id token|api key|x api key|app key|private key|client secret
secret key base|session id|csrf token|authorization|credentials|connection string|security answer|ssn|ssh key`
    .split(/[|\n]/)
    .map((name) => [name]),
  ["tokens", "access"],
  ["tokens", "id"],
  ["credentials", "github", "user"],
  ["password", "current"],
  ["session", "handle"],
];
const capital = (word) => word[0].toUpperCase() + word.slice(1);
const SPELLINGS = [
  (words) => words.join("_"),
  (words) => words.join("-"),
  (words) => words.join(""),
  (words) => words.join("_").toUpperCase(),
  (words) => words.map(capital).join(""),
  (words) => words.map(capital).join("-"),
  ([first, ...rest]) => first + rest.map(capital).join(""),
];

/** Random, but of no shape that would give it away without its key. */
export const secretValue = fc
  .uint8Array({ minLength: 9, maxLength: 10 })
  .map((bytes) => `zq7${Buffer.from(bytes).toString("hex")}`);

/** Gives data that holds a value under a secret's name. */
export const hidingPlace = fc
  .tuple(
    fc.constantFrom(...NAMES),
    fc.constantFrom(...SPELLINGS),
    fc.constantFrom([], ["user"], ["data", "account"]),
    fc.boolean(),
  )
  .map(([path, spell, outer, isListed]) => {
    const keys = [...outer, ...path.map((name) => spell(name.split(" ")))];
    return { keys, isListed };
  });

export function plant({ keys, isListed }, secret) {
  const inner = keys.reduceRight((value, key) => ({ [key]: value }), isListed ? [secret] : secret);
  return { label: "kept as evidence", ...inner };
}

const json = JSON.stringify;
const base64url = (text) => Buffer.from(text).toString("base64url");
const turboStream = (data) => new Response(encode(data)).text();
const eachPromised = (data) =>
  Object.fromEntries(Object.entries(data).map(([key, value]) => [key, Promise.resolve(value)]));

/** Each turns data into the text of a body, by the real encoder where there is one. */
export const WRAPPINGS = {
  JSON: json,
  "redux-persist": (data) =>
    json(
      Object.fromEntries(Object.entries({ app: data, _persist: {} }).map(([key, part]) => [key, json(part)])),
    ),
  "JSON three deep": (data) => json({ a: json({ b: json(data) }) }),
  "JSON lines": (data) => `${json({ first: 1 })}\n${json(data)}\n`,
  "a React server action": (data) => `0:{"a":"$@1"}\n2:I["chunk",[]]\n1:${json(data)}\n`,
  "a SvelteKit load": (data) => `{"type":"data","nodes":[{"type":"data","data":${stringify(data)}}]}`,
  "a SvelteKit action": (data) => json({ type: "success", data: stringify(data) }),
  "a SvelteKit remote command": (data) => json({ payload: base64url(stringify(data)), refreshes: [] }),
  "a React Router loader": (data) => turboStream({ "routes/home": { data } }),
  "a deferred React Router loader": (data) => turboStream({ root: { data: eachPromised(data) } }),
  "base64 of JSON": (data) => `base64-${Buffer.from(json(data)).toString("base64")}`,
  "JSON in a form": (data) => String(new URLSearchParams({ variables: json(data) })),
  "devalue in a query": (data) => `/_app/remote/x1/user?payload=${base64url(stringify(data))}`,
};

/** Whether a text holds a secret, plainly or in base64 at any offset. */
export function holds(text, secret) {
  const encoded = [0, 1, 2].map((shift) => base64url(`${"x".repeat(shift)}${secret}`).slice(4, -2));
  const urlSafe = text.replace(/\+|%2B/g, "-").replace(/\/|%2F/g, "_");
  return text.includes(secret) || encoded.some((spelling) => urlSafe.includes(spelling));
}
