import {
  FIELD_NAME,
  finish,
  redactEncodedRuns,
  redactFound,
  redactJson,
  redactRecord,
  redactValue,
  rulesByKey,
} from "@showtell/redact";
import { createTextFinder } from "./text-finder";

/** The fields in which even the keys are the app's. */
const APP_FIELDS = ["local", "session", "records", "before", "after", "value", "user", "metadata"];

/** Gives what takes a text out of a record, however it is escaped or encoded. A record without it stays the same object. */
export function createTextRemover(unwanted: string): <Value>(record: Value) => Value {
  const find = createTextFinder(unwanted);

  function inPlainText(text: string): string {
    // Decoded bytes that are no text would match a short piece by chance.
    const holdsIt = (decoded: string): boolean =>
      !decoded.slice(3).includes("\ufffd") && inText(decoded) !== decoded;
    return redactEncodedRuns(redactFound(text, find), holdsIt);
  }

  function inText(text: string): string {
    const json = /^(?:\w{1,8}:)?\s*[[{]/.test(text) ? finish(redactJson(text, rules)) : undefined;
    return json ?? inPlainText(text);
  }

  /** The field `street` stays, although the address has that word. */
  function inKey(key: string): string {
    return FIELD_NAME.test(key) && key.length < unwanted.length ? key : inPlainText(key);
  }

  const rules = { ...rulesByKey(() => 0, inPlainText), key: inKey };
  const data = (value: unknown): unknown => finish(redactValue(value, rules));

  return (record) => {
    // Nobody can tell what a picture or a packed body holds.
    const readable = "response_bytes" in Object(record) ? { ...record, response_bytes: undefined } : record;
    const changed = redactRecord(readable, { text: inText, data }, APP_FIELDS);
    return JSON.stringify(changed) === JSON.stringify(record) ? record : changed;
  };
}
