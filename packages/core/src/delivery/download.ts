import { after } from "../platform/native";

/** Long enough for a person to answer the browser's own "save as" prompt. */
const KEEP_URL_MS = 10 * 60 * 1000;

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  // Never attached, so that the app's router does not see the click.
  Object.assign(document.createElement("a"), { href, download: name }).click();
  after(KEEP_URL_MS, () => URL.revokeObjectURL(href));
}
