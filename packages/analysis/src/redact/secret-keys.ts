import { SECRET_IN_OTHER_LANGUAGES } from "./secret-words";

/** Endings of a key with its separators removed, so `X-Api-Key`, `api_key` and `APIKEY` are one. */
const SECRET_ENDING =
  /(?:pass(?:word|wd|phrase|code)|secret|token|(?:access|refresh|api|auth|id)tokens|(?:api|access|secret|private|signing|encryption|license|subscription|session|auth)key(?:s|id)?|authorization|cookies?|credentials?|sess(?:ion)?id|signature|jwt|(?:card|cc)(?:number|num|no)|creditcard|(?:security|verification|recovery|auth|otp|mfa|onetime)code|codeverifier|assertion|samlresponse)\d*$/;

/** Too short to trust as an ending: `author` and `compass` are no secrets. */
const SECRET_LAST_WORD = /^(?:auth|bearer|pass|pwd|pin|otp|totp|cvv|cvc|csc|ssn|sid|sig|csrf|xsrf)$/;

/** Secret wherever it stands in the key, as in `password_confirmation`. */
const SECRET_WORD = /^(?:passwords?|passwd|secrets?)$/;

/** Such as `password.ts:12`, which is a place, not a key. */
const FILE_NAME = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;

export type KeyTest = (key: string) => boolean;

export function createKeyTest(extraKeys: string[] = []): KeyTest {
  const extras = extraKeys.map((key) => wordsOf(key).join("")).filter(Boolean);
  return (key) => {
    const words = wordsOf(key.slice(-80));
    const joined = words.join("");
    return (
      SECRET_ENDING.test(joined) ||
      SECRET_LAST_WORD.test(words.at(-1) ?? "") ||
      (words.some((word) => SECRET_WORD.test(word)) && !FILE_NAME.test(key)) ||
      (SECRET_IN_OTHER_LANGUAGES.test(words.join(" ")) && !FILE_NAME.test(key)) ||
      extras.some((extra) => joined.endsWith(extra))
    );
  };
}

function wordsOf(key: string): string[] {
  return (
    key
      .replace(/([a-z\d])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[\p{L}\p{M}\d]+/gu) ?? []
  );
}
