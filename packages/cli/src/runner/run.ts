import { rm } from "node:fs/promises";
import { join } from "node:path";
import { readRecorderSteps, type RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import type { Session } from "@showtell/format";
import { findDevServer, writeSession, type Library, type SavedSession } from "@showtell/library";
import { injectedIn, withTab, type BrowserOptions } from "./browser";
import { newRunFolder } from "./folder";
import { runTasks, type Run, type Task } from "./runner";
import { createScrubber } from "./scrubber";
import { DEFAULT_VIEWPORT, openStartPage } from "./start";

/** Does written steps, and keeps what happened as an ordinary session, also when one of them fails. */
export async function runSteps(
  json: unknown,
  library: Library,
  options: Partial<BrowserOptions> & { onProgress?(fraction: number): void },
): Promise<Pick<Run, "saved" | "failure">> {
  const url = options.url ?? (await findDevServer(library.dir))?.origin;
  if (!url) throw new Error("No dev server of this project is running. Say where the app runs, with --url.");
  const tasks = readRecorderSteps(json).map((action, index) => ({ action, title: `Step ${index + 1}` }));
  // Chrome's files begin with these two.
  const size =
    tasks[0]?.action.kind === "resize"
      ? (tasks.shift()!.action as RunnerAction & { kind: "resize" })
      : DEFAULT_VIEWPORT;
  if (tasks[0]?.action.kind !== "open")
    tasks.unshift({ action: { kind: "open", url: { text: url } }, title: "Opening the page" });
  const first = (tasks[0]!.action as { url: { text: string } }).url.text;
  const prepared = tasks.map(({ action, title }): Task => ({ title, prepare: () => action }));

  return withTab({ ...options, url }, { width: size.width, height: size.height }, async (tab) => {
    const folder = await newRunFolder(library);
    const choices = { screenshots: true, typedValues: true };
    await openStartPage(tab);
    const { saved, failure, spans } = await runTasks(tab, prepared, {
      folder,
      origin: new URL(first, tab.base).origin,
      scrubber: createScrubber(),
      choices,
      onProgress: options.onProgress,
    });
    if (!saved || !spans.length) return { failure };
    const draft = join(folder, "draft");
    const title = await (await injectedIn(tab.page)).evaluate((injected) => injected.title());
    await writeSession(saved, draft, fromFirstPage(saved, title));
    const { summary } = await library.import(draft);
    await Promise.all([draft, saved.path].map((path) => rm(path, { recursive: true })));
    return { saved: await library.find(summary.name), failure };
  });
}

/** Without the empty page on which the recording began. */
function fromFirstPage({ session }: SavedSession, title: string): Session {
  const first = session.events.find((event) => event.type === "navigation");
  const events = session.events.filter(
    (event) => event !== first && !(event.type === "gap" && first && event.id < first.id),
  );
  return {
    ...session,
    events,
    info: { ...session.info, title, url: first?.to ?? session.info.url },
  };
}
