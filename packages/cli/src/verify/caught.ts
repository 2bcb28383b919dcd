import { type Scrubber, type Tab } from "@showtell/replay";
import type { Watcher } from "../runner/replay";

const MAX_CAUGHT = 50;

/** Notes the exceptions thrown in these steps, caught or not. The debugger is slow, so it is off in other steps. */
export async function watchCaught({ page }: Tab, steps: number[], scrubber: Scrubber): Promise<Watcher> {
  if (!steps.length) return {};
  const cdp = await page.context().newCDPSession(page);
  let thrown = new Set<string>();
  cdp.on("Debugger.paused", ({ data }) => {
    const { description } = (data ?? {}) as { description?: string };
    if (description && thrown.size < MAX_CAUGHT) thrown.add(scrubber.text(description.split("\n")[0]!));
    cdp.send("Debugger.resume").catch(() => {});
  });

  return {
    async before(index) {
      if (!steps.includes(index)) return;
      thrown = new Set();
      await cdp.send("Debugger.enable");
      await cdp.send("Debugger.setPauseOnExceptions", { state: "all" });
    },
    async after(index, result) {
      if (!steps.includes(index)) return;
      await cdp.send("Debugger.disable");
      result.caught = [...thrown, ...(result.caught ?? [])];
    },
  };
}
