/** Fake secrets, put together at run time so that no scanner mistakes this file for a leak. */
const base64 = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

export const JWT = [base64({ alg: "none" }), base64({ sub: "nobody" }), "notasignature"].join(".");
export const CARD = "4242 ".repeat(4).trim();
export const SHAPED = [
  JWT,
  CARD,
  CARD.replaceAll(" ", ""),
  CARD.replaceAll(" ", "\u00a0"),
  ["sk", "live", "fake".repeat(6)].join("_"),
  ["ghp", "fake".repeat(9)].join("_"),
  ["AK", "IA", "FAKE".repeat(4)].join(""),
];
