import { isWithheld } from "@showtell/redact";

export function pathOf(url: string): string {
  return withoutOrigin(url).replace(/[?#].*/s, "") || "/";
}

/** An address's path, with `*` for each part that may differ next time: ids, and what was redacted. */
export function pathPattern(url: string): string {
  const varies = (part: string): boolean => /^\d+$|\d{4}|^[\da-f-]{16,}$|…/i.test(part) || isWithheld(part);
  return pathOf(url)
    .split("/")
    .map((part) => (varies(part) ? "*" : part))
    .join("/");
}

export function withoutOrigin(url: string): string {
  return url.replace(/^[a-z]+:\/\/[^/?#]*/i, "") || "/";
}
