// Finding secrets, and taking them out of text and data. It runs in the page, before anything is stored.
export { cutBody, FIELD_NAME, redactBody, redactLearnt } from "./bodies";
export { asksForSecret, mentionsSignIn, Secrecy } from "./credential-rule";
export {
  eagerRules,
  holdsSignIn,
  learnCredentials,
  learnFromBody,
  namesARecord,
  redactStorage,
  withoutOpaque,
} from "./credentials";
export { decodePercent, redactEncodedRuns, redactFound, unescaped } from "./encodings";
export { credentialsIn, credentialsInCookie } from "./find-credentials";
export { fold, type Range } from "./fingerprints";
export { finish, redactJson, redactValue, type JsonRules, type Work } from "./json-values";
export { createKnownSecrets, standsOut, type KnownSecrets } from "./known-secrets";
export { pathTail } from "./local-paths";
export { mapStrings } from "./map-strings";
export { isWithheld, WITHHELD } from "./marks";
export { piecesOf, wordsIn } from "./pieces";
export { redactRecord } from "./redact-event";
export { createRedactor, LOOKAHEAD, rulesByKey, type Redactor } from "./redactor";
export { REDACTED } from "./secret-shapes";
