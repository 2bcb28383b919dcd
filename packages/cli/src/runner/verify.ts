import { createWriteStream } from "node:fs";
import { extname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { code } from "@showtell/analysis/report/markdown";
import { planReplay, variablesOf } from "@showtell/analysis/repro/plan";
import { toTarget } from "@showtell/analysis/repro/target";
import { checkProblems, MAX_LINGER_SECONDS } from "@showtell/analysis/verify/problems";
import { checkRemark } from "@showtell/analysis/verify/remarks";
import type { CheckedRemark, Findings } from "@showtell/analysis/verify/verdict";
import type { ElementInfo, Remark } from "@showtell/format";
import type { Library, SavedSession } from "@showtell/library";
import type { Page } from "playwright-core";
import { injectedIn, withTab, type BrowserOptions } from "./browser";
import { newRunFolder } from "./folder";
import { locate, type Handle } from "./locate";
import { mockFrom } from "./mock";
import { privateParts, runTasks, type Task } from "./runner";

interface VerifyOptions extends BrowserOptions {
  mock?: boolean;
  onProgress?(fraction: number): void;
}

const REMARK_PATIENCE_MS = 1500;
const MARGIN_SECONDS = 0.3;

/** Replays a session against the app as it is now, and compares. */
export async function verify(
  saved: SavedSession,
  library: Library,
  options: VerifyOptions,
): Promise<Findings> {
  const { session } = saved;
  const { info } = session;
  const { steps, expectations, titleOf, remarksAfter } = planReplay(session);
  const unset = variablesOf(steps).filter((name) => process.env[name] === undefined);
  if (unset.length)
    throw new Error(
      `Set ${unset.join(" and ")} in the environment: the session does not hold what was entered.`,
    );
  const viewport = {
    width: Math.round(info.viewport.width) || 1280,
    height: Math.round(info.viewport.height) || 720,
  };

  return withTab(options, viewport, async (tab) => {
    const folder = await newRunFolder(library);
    const mocked = options.mock ? await mockFrom(session, tab.page) : [];
    const remarks: CheckedRemark[] = [];
    const tasks = steps.map((step): Task => {
      const late = expectations.get(step)?.seconds;

      return {
        action: step.action,
        title: code(titleOf(step), 160),
        seconds: late && Math.min(late, MAX_LINGER_SECONDS) + MARGIN_SECONDS,
        async inspect() {
          for (const { remark, number } of remarksAfter(step))
            remarks.push(await lookAt(remark, number, tab.page, saved, folder));
        },
      };
    });

    const {
      saved: replayed,
      spans,
      failure,
    } = await runTasks(tab, tasks, {
      folder,
      origin: URL.canParse(info.url) ? new URL(info.url).origin : "",

      choices: { screenshots: false, typedValues: info.consent.typed_values },
      onProgress: options.onProgress,
    });
    const blocked = [...tab.blocked];
    const replay = {
      session: replayed?.session ?? { ...session, events: [] },
      steps,
      spans: replayed ? spans : [],
      blocked,
      mocked: [...mocked],
    };
    return {
      steps: { total: steps.length, ran: spans.length },
      failure,
      problems: checkProblems(session, replay),
      remarks,
      blockedHosts: [...new Set(blocked.map((url) => new URL(url).hostname))],
      folder,
    };
  });
}

async function lookAt(
  remark: Remark,
  number: number,
  page: Page,
  saved: SavedSession,
  folder: string,
): Promise<CheckedRemark> {
  const handles = await Promise.all(
    remark.elements.map((element) =>
      locate(page, toTarget(element), REMARK_PATIENCE_MS).catch(() => undefined),
    ),
  );
  const now: (ElementInfo | undefined)[] = [];
  for (const handle of handles)
    now.push(handle && (await describe(handle, remark.bound_by !== "pointing", page)));

  const crops: CheckedRemark["crops"] = {};
  const recorded = [remark.screenshots?.element, remark.screenshots?.page].find(
    (name) => name && saved.files.has(name),
  );
  if (recorded) {
    crops.before = join(folder, `remark-${number}-before${extname(recorded) === ".png" ? ".png" : ".jpg"}`);
    await pipeline(await saved.stream(recorded), createWriteStream(crops.before));
  }
  const path = join(folder, `remark-${number}-after.png`);
  const shoot = (subject: Pick<Page, "screenshot">): Promise<string> =>
    subject.screenshot({ path, mask: privateParts(page) }).then(() => path);
  // An element that is hidden, or never holds still, cannot be cropped.
  crops.after = await shoot(handles[0] ?? page)
    .catch(() => shoot(page))
    .catch(() => undefined);
  return { number, text: remark.text, ...checkRemark(remark, now), crops };
}

/** In the state in which it was recorded: under the pointer, unless the point mode kept that from it. */
async function describe(handle: Handle, wasHovered: boolean, page: Page): Promise<ElementInfo> {
  await (wasHovered
    ? handle.hover({ force: true, timeout: REMARK_PATIENCE_MS }).catch(() => {})
    : page.mouse.move(-1, -1));
  const injected = await injectedIn((await handle.ownerFrame()) ?? page);
  return injected.evaluate((inPage, element) => inPage.describe(element), handle);
}
