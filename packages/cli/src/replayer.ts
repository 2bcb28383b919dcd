// The dev server runs this program to add to a session what each step changed. Its arguments are the directory and the
// session's id. With none, it only checks that it could. If it fails, it prints why.
import { openLibrary } from "@showtell/library";
import { findBrowser } from "@showtell/replay";
import { findPlaywright } from "./browser/load-chromium";
import { deriveChanges } from "./derive/changes";

try {
  const [dir, id] = process.argv.slice(2);
  if (!findPlaywright() || !findBrowser()) throw new Error("a replay needs Playwright and a browser");
  if (dir && id) {
    const library = openLibrary(dir);
    const saved = await library.find(id);
    await library.update(saved, await deriveChanges(saved, library));
  }
} catch (error) {
  console.log((error as Error).message);
  process.exitCode = 1;
}
