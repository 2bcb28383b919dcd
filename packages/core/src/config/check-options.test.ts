import { expect, test } from "vitest";
import { mistakesIn } from "./check-options";

test("names each option that is misspelt or of the wrong kind, and no other", () => {
  const options = {
    saveTo: "disk",
    vision: "false",
    shortcut: true,
    constructor: 1,
    theme: undefined,
    appState: false,
    privacy: { selector: ".x", keys: "ssn", headers: ["etag"] },
    media: { camera: 1, frameRate: 30 },
  };
  expect(mistakesIn(options)).toEqual([
    'saveTo must be "auto" or "folder" or "zip" or "none", not "disk"',
    'vision must be a boolean, not "false"',
    "shortcut must be a string or false, not true",
    "constructor is not an option",
    "privacy.selector is not an option",
    'privacy.keys must be an array, not "ssn"',
    "media.camera must be a boolean, not a number",
  ]);
});
