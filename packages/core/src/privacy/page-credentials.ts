import { learnCredential, redactStorage } from "@showtell/analysis/redact/credentials";
import type { Redactor } from "@showtell/analysis/redact/redactor";
import { readAppStorage, readCookies } from "../platform/app-storage";
import { orUndefined } from "../platform/guard";

const MAX_STORAGE_SIZE = 128 * 1024;

export function learnCookies(redactor: Redactor): void {
  for (const [name, encoded] of readCookies()) {
    const value = orUndefined(() => decodeURIComponent(encoded)) ?? encoded;
    if (/^[[{]/.test(value)) redactStorage({ [name]: value }, redactor);
    else learnCredential(name, value, redactor);
  }
}

/** The app's storage, redacted. The credentials in it and in the cookies become known secrets. */
export function readRedactedStorage(redactor: Redactor): ReturnType<typeof readAppStorage> {
  learnCookies(redactor);
  const { local, session, leftOut } = readAppStorage(MAX_STORAGE_SIZE);
  return { local: redactStorage(local, redactor), session: redactStorage(session, redactor), leftOut };
}
