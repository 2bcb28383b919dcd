// The script that gives a replay the app's own privacy rules, and the recorder.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import {
  INJECTED_GLOBAL,
  type Injected,
  type ObservedEvent,
  type ReplayChoices,
} from "@showtell/analysis/replay";
import type { BrowserContext, JSHandle, Page } from "playwright-core";

interface Screening {
  /** Call it after each step, while the events' page still knows what is private. */
  add(events: ObservedEvent[]): Promise<void>;
  /** The redacted events, with the outcomes that came later. One that the page could not redact is dropped. */
  screened(events: ObservedEvent[]): ObservedEvent[];
}

export async function inject(context: BrowserContext): Promise<void> {
  const root = dirname(createRequire(import.meta.url).resolve("showtell/package.json"));
  await context.addInitScript(await readFile(join(root, "dist/injected.js"), "utf8"));
}

export function injectedIn(page: Page): Promise<JSHandle<Injected>> {
  return page.evaluateHandle((name) => Reflect.get(globalThis, name) as Injected, INJECTED_GLOBAL);
}

export function createScreening(page: Page, choices: ReplayChoices): Screening {
  const copies = new Map<ObservedEvent, ObservedEvent | undefined>();
  return {
    async add(events) {
      if (!events.length) return;
      const kept = await injectedIn(page)
        .then((handle) =>
          handle.evaluate(
            async (injected, json) =>
              JSON.stringify(await injected.screen(...(JSON.parse(json) as [never, never]))),
            JSON.stringify([events, choices]),
          ),
        )
        .catch(() => "[]");
      const byId = new Map((JSON.parse(kept) as ObservedEvent[]).map((event) => [event.id, event]));
      for (const event of events) copies.set(event, byId.get(event.id));
    },
    screened: (events) => events.flatMap((event) => withOutcome(copies.get(event), event) ?? []),
  };
}

function withOutcome(screened: ObservedEvent | undefined, latest: ObservedEvent): ObservedEvent | undefined {
  if (screened?.type !== "network_request" || latest.type !== "network_request") return screened;
  const { status, failure, pending, duration_ms, by } = latest;
  return { ...screened, status, failure, pending, duration_ms, by };
}
