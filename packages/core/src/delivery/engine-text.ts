import { currentStore } from "../config/store";
import { fetchOwn, hasBeenForbidden } from "../platform/own-fetch";
import { loadEngineText } from "./lazy";

/** Only the script tag's build has this. It has no room for the text, which is a file beside it. */
declare const ENGINE_FILE: { url: string; integrity: string } | undefined;

/** What lets a session's test run with Playwright alone. Without it, the test imports `showtell/playwright`. */
export async function readEngineText(): Promise<string | undefined> {
  if (typeof ENGINE_FILE !== "object") return (await loadEngineText()).engineText;
  // With `sourceLink: false` a page says that its policy lets us fetch none of its files.
  if (hasBeenForbidden() || currentStore()?.options.sourceLink === false) return undefined;
  // The hash also tells the text from the page with which many servers answer for a missing file.
  const { url, integrity } = ENGINE_FILE;
  return fetchOwn(url, { integrity }, (response) => response.text());
}
