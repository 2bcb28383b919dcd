import { type KeptSignIn, type Storage } from "@showtell/analysis/replay";
import {
  createKnownSecrets,
  credentialsIn,
  credentialsInCookie,
  mapStrings,
  Secrecy,
} from "@showtell/redact";
import type { Page } from "playwright-core";

/** Removes the browser's credentials from whatever a replay writes or prints. */
export interface Scrubber {
  /** Remembers the credentials that the browser holds now. */
  learn(page: Page): Promise<void>;
  remember(secret: string): void;
  text(text: string): string;
  data<Value>(value: Value): Value;
  /** Scrubs the text of one of a session's files. JSON stays valid. */
  file(name: string, text: string): string;
}

/** showtell's own storage keys are skipped: they hold a session id, which would be taken for a credential. */
const OWN_KEY = /^showtell:/;
/** A JSON string, and the colon after it if the string is a key. */
const JSON_STRING = /"[^"\\]*(?:\\.[^"\\]*)*"(:?)/g;

export function createScrubber(kept?: KeptSignIn): Scrubber {
  const secrets = createKnownSecrets();
  const text = (given: string): string => secrets.redact(given);

  function note(
    cookies: Pick<KeptSignIn["cookies"][number], "name" | "value" | "httpOnly">[],
    storage?: Storage,
  ): void {
    for (const secret of cookies.flatMap(credentialsInCookie)) secrets.remember(secret);
    for (const [key, value] of [storage?.local, storage?.session].flatMap((area) =>
      Object.entries(area ?? {}),
    ))
      for (const [, secret] of OWN_KEY.test(key) ? [] : credentialsIn(key, value, Secrecy.possible))
        secrets.remember(secret);
  }
  note(kept?.cookies ?? [], kept);

  return {
    learn: async (page) => note(await page.context().cookies(), await storageOf(page)),
    remember: (secret) => secrets.remember(secret),
    text,
    data: (value) => mapStrings(value, text),
    file(name, content) {
      if (!name.endsWith(".json")) return text(content);
      return content.replace(JSON_STRING, (json, colon: string) =>
        colon ? json : JSON.stringify(text(JSON.parse(json) as string)),
      );
    },
  };
}

export function storageOf(page: Page): Promise<Storage | undefined> {
  return page
    .evaluate(() => ({ local: { ...localStorage }, session: { ...sessionStorage } }))
    .catch(() => undefined);
}
