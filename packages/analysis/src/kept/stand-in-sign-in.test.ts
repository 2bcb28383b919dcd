import { expect, test } from "vitest";
import { storageAtStart, withCredentials } from "../script/kept-storage";
import { standInFor, withTokens } from "./stand-in-sign-in";

const part = (data) => Buffer.from(JSON.stringify(data)).toString("base64url");
const JWT = `${part({ alg: "HS256" })}.${part({ role: "admin", name: "Zoë", jti: "planted-id", api_key: "planted-key" })}.planted-signature`;
const RECORDED = { local: { auth: '{"token":"[redacted]","user":"ada"}', theme: "dark" }, session: {} };
const KEPT = {
  local: { auth: JSON.stringify({ token: JWT, user: "planted-later" }), notes: "planted-notes" },
  session: { access_token: "Bearer planted-opaque" },
  cookies: [
    { name: "sid", value: "planted", path: "/", httpOnly: true },
    { name: "csrf", value: "planted9f8e7d6c5b4a", path: "/", httpOnly: false },
    { name: "lang", value: "fr", path: "/", httpOnly: false },
  ],
};

test("a stand-in holds nothing of the credentials", () => {
  const text = JSON.stringify(standInFor(RECORDED, KEPT));
  for (const secret of ["planted", ...JWT.split(".")]) expect(text).not.toContain(secret);
});

test("the app finds its own data, its cookies, and a token whose claims it can read", () => {
  const signIn = withTokens(standInFor(RECORDED, KEPT));
  const { local, session } = storageAtStart(RECORDED, signIn);
  const { token, user } = JSON.parse(local.auth);
  expect([user, local.theme, local.notes]).toEqual(["ada", "dark", undefined]);
  expect(JSON.parse(Buffer.from(token.split(".")[1], "base64url"))).toMatchObject({
    role: "admin",
    name: "Zoë",
  });
  expect(session.access_token).toMatch(/^Bearer stand-in/);
  expect(signIn.cookies.map(({ name, value }) => `${name}=${value.slice(0, 5)}`)).toEqual([
    "sid=stand",
    "csrf=stand",
    "lang=fr",
  ]);
});

test("with no kept sign-in, what was withheld from storage is still filled", () => {
  const recorded = { local: { token: "[redacted]" }, session: {} };
  expect(storageAtStart(recorded, withTokens(standInFor(recorded))).local.token).toMatch(/^stand-in/);
});

test("a recorded answer to signing in gets each kept credential in its own place", () => {
  const kept = {
    session: { csrf: "a1b2c3d4e5f6a7b8" },
    local: { jwt: JWT, refreshToken: "f1e2d3c4b5a6f7e8" },
  };
  const answer = '{"token":"[redacted]","refresh_token":"[redacted]","csrf":"[redacted]"}';
  expect(Object.values(JSON.parse(withCredentials(answer, kept)))).toEqual([
    JWT,
    "f1e2d3c4b5a6f7e8",
    "a1b2c3d4e5f6a7b8",
  ]);
});
