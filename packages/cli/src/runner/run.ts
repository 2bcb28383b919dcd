import { rm } from "node:fs/promises";
import { join } from "node:path";
import { readRecorderSteps, type RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import type { Session } from "@showtell/format";
import { writeSession, type Library, type SavedSession } from "@showtell/library";
import { withTab, type BrowserOptions } from "./browser";
import { newRunFolder } from "./folder";
import { runTasks, type Run, type Task } from "./runner";

export const DEFAULT_VIEWPORT = { width: 1280, height: 720 };

/** Does written steps, and keeps what happened as an ordinary session, also when one of them fails. */
export async function runSteps(
  json: unknown,
  library: Library,
  options: BrowserOptions & { onProgress?(fraction: number): void },
): Promise<Pick<Run, "saved" | "failure">> {
  const tasks = readRecorderSteps(json).map((action, index): Task => ({
    action,
    title: `Step ${index + 1}`,
  }));
  // Chrome's files begin with these two.
  const size =
    tasks[0]?.action.kind === "resize"
      ? (tasks.shift()!.action as RunnerAction & { kind: "resize" })
      : DEFAULT_VIEWPORT;
  if (tasks[0]?.action.kind !== "open")
    tasks.unshift({ action: { kind: "open", url: { text: options.url } }, title: "Opening the page" });
  const { url } = tasks[0]!.action as { url: { text: string } };

  return withTab(options, { width: size.width, height: size.height }, async (tab) => {
    const folder = await newRunFolder(library);
    const choices = { screenshots: true, typedValues: true };
    const { saved, failure, spans } = await runTasks(tab, tasks, {
      folder,
      origin: new URL(url.text, tab.base).origin,

      choices,
      onProgress: options.onProgress,
    });
    if (!saved || !spans.length) return { failure };
    const draft = join(folder, "draft");
    await writeSession(saved, draft, fromFirstPage(saved, await tab.page.title()));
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
    info: { ...session.info, title: title.slice(0, 200), url: first?.to ?? session.info.url },
  };
}
