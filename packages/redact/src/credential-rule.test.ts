import { expect, test } from "vitest";
import { redactBody } from "./bodies";
import { asksForSecret } from "./credential-rule";
import { finish } from "./json-values";
import { createRedactor } from "./redactor";

const R = "[redacted]";
const RANDOM = "Zx81kQp0Lm3Vb7Nc2Rt5Yh9Jd4Gf6Ws";
const UUID = "3f2b8c1e-9d4a-4b6f-8e21-7a5c0d9e1f34";
const redacted = (data) => JSON.parse(finish(redactBody(JSON.stringify(data), createRedactor())));

test.each(
  `cvv2 CVV2 pinCode PINCODE recovery_codes backupCodes token_value tokenValue X-APIKey apikey2 otp_input
HTTP_COOKIE JSESSIONID csrfmiddlewaretoken encrypted_password passwordConfirm db_url routingNumber 2faCode`.split(
    /\s/,
  ),
)("anything under %s is withheld", (key) => {
  expect(redacted({ [key]: 123 })).toEqual({ [key]: R });
  expect(createRedactor().text(`${key}=a b`)).toMatch(`${key}=${R}`);
});

test("a secret parent covers its children, nested or flattened", () => {
  expect(
    redacted({ tokens: { access: "abc-def", id: RANDOM, expires_in: 3600 }, "tokens.refresh": "ghi-jkl" }),
  ).toEqual({
    tokens: { access: R, id: R, expires_in: 3600 },
    "tokens.refresh": R,
  });
  expect(createRedactor().text("tokens[access]=abc-def&user%5Bbackup_codes%5D%5B%5D=1&n=2")).toBe(
    `tokens[access]=${R}&user%5Bbackup_codes%5D%5B%5D=${R}&n=2`,
  );
});

test("under a doubtful key, the value decides", () => {
  const kept = {
    key: "mit",
    code: "E_TOO_LONG",
    idempotency_key: UUID,
    session: { title: "Morning", userId: UUID },
  };
  expect(redacted(kept)).toEqual(kept);
  expect(redacted({ key: RANDOM, nonce: RANDOM, session: { handle: UUID } })).toEqual({
    key: R,
    nonce: R,
    session: { handle: R },
  });
});

test("what only describes or counts a secret is evidence", () => {
  const kept = {
    token_type: "bearer",
    tokenId: UUID,
    usage: { input_tokens: 1234567, tokens: 20 },
    password_changed_at: "2030-01-01T00:00:00Z",
    passwordError: "Use at least 8 characters",
    passwordless: "on",
    secretary: "Ann",
    pin_color: "red",
    auth_provider: "google",
    author: RANDOM,
  };
  expect(redacted(kept)).toEqual(kept);
});

test("a label is judged by the same words", () => {
  const secret = [
    "Enter your PIN",
    "API key",
    "Card number (16 digits)",
    "The verification code we sent",
    "Passwort",
  ];
  expect(
    [...secret, "Coupon code", "Pin location", "Token name", "Max tokens"].filter(asksForSecret),
  ).toEqual(secret);
});
