// The dev server runs this program to add to a session its leads, and what each step changed. Its arguments are the
// directory and the session's id. With none, it only checks that it could. If it fails, it prints why.
import { openLibrary } from "@showtell/library";
import { findBrowser } from "@showtell/replay";
import { findPlaywright } from "./browser/load-chromium";
import { derive } from "./derive/derive";

try {
  const [dir, id] = process.argv.slice(2);
  if (!findPlaywright() || !findBrowser()) throw new Error("a replay needs Playwright and a browser");
  if (dir && id) {
    const library = openLibrary(dir);
    const saved = await library.find(id);
    const { session, mismatch } = await derive(saved, library);
    await library.update(saved, session);
    if (mismatch) throw new Error(`a replay did not match the recording: ${mismatch.replaceAll("`", "'")}`);
  }
} catch (error) {
  console.log((error as Error).message);
  process.exitCode = 1;
}
