import { decodePercent, learnCredentials, redactStorage, type Redactor } from "@showtell/redact";
import { readAppStorage, readCookies } from "../platform/app-storage";

const MAX_STORAGE_SIZE = 128 * 1024;

export function learnCookies(redactor: Redactor): void {
  for (const [name, value] of readCookies()) learnCredentials(name, decodePercent(value), redactor);
}

/** The app's storage, redacted. The credentials in it and in the cookies become known secrets. */
export function readRedactedStorage(
  redactor: Redactor,
  { local, session, leftOut } = readAppStorage(MAX_STORAGE_SIZE),
): ReturnType<typeof readAppStorage> {
  learnCookies(redactor);
  return { local: redactStorage(local, redactor), session: redactStorage(session, redactor), leftOut };
}
