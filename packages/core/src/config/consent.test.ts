import { expect, test } from "vitest";
import { bodiesFor, consentFor } from "./consent";

const DEV = {
  choices: {
    screen: true,
    microphone: true,
    transcript: true,
    typedValues: true,
    appData: true,
    signIn: true,
  },
};
const PRODUCTION = { choices: { microphone: true, typedValues: false } };

test("what the options do not offer stays off, whatever is asked for", () => {
  const asked = { screen: true, appData: true, signIn: true, camera: true, transcript: true };
  expect(consentFor(PRODUCTION, asked, "host")).toMatchObject({
    screen: false,
    typed_values: false,
    app_data: undefined,
    sign_in: undefined,
    camera: undefined,
    transcript: undefined,
  });
});

test("the sign-in is kept, and audio goes to the vendor, only when asked for by name", () => {
  expect(consentFor(DEV, {}, "host")).toMatchObject({
    app_data: true,
    sign_in: undefined,
    transcript: "device",
  });
  expect(consentFor(DEV, { signIn: true, transcript: "vendor" }, "dialog")).toMatchObject({
    sign_in: true,
    transcript: "vendor",
  });
});

test("the app's own choice of bodies stands, with or without app data", () => {
  expect([bodiesFor({}, false), bodiesFor({}, true), bodiesFor({}, true, true)]).toEqual([
    "none",
    "failed",
    "all",
  ]);
  expect(bodiesFor({ privacy: { bodies: "none" } }, true, true)).toBe("none");
});
