import { setTimeout as sleep } from "node:timers/promises";
import type { ElementWait } from "@showtell/analysis/replay";
import type { Locator, Page } from "playwright-core";
import { inPageOf } from "../tab/tab";
import { locatorsOf, matchesOf } from "./find-written";

interface Mismatch {
  name: string;
  actual: unknown;
}

interface Comparison {
  length: number;
  mismatch?: Mismatch;
}

const PATIENCE_MS = 10_000;
const POLL_MS = 100;
const OPERATORS = { "==": "exactly", ">=": "at least", "<=": "at most" };

/** Chrome Recorder's `waitForElement`. Throws, with what it found, if the page does not come to agree. */
export async function waitForElement(page: Page, wait: ElementWait): Promise<void> {
  const deadline = Date.now() + (wait.timeout ?? PATIENCE_MS);
  for (;;) {
    // A page that is being replaced proves nothing either way.
    const { holds, found } = await check(page, wait).catch((error: Error) => ({
      holds: undefined,
      found: error.message.split("\n")[0]!,
    }));
    if (holds === wait.visible) return;
    if (Date.now() >= deadline) {
      const wanted = `${OPERATORS[wait.operator]} ${wait.count} of ${wait.target.selectors[0]!.join(" ")}`;
      const details = JSON.stringify({ ...wait.attributes, ...wait.properties }).replace(/^\{\}$/, "");
      throw new Error(
        `expected ${wait.visible ? "" : "not to find "}${wanted}${details && ` with ${details}`}, but ${found}`,
      );
    }
    await sleep(POLL_MS);
  }
}

async function check(page: Page, wait: ElementWait): Promise<{ holds: boolean; found: string }> {
  const { target, operator, count, attributes, properties, countsHidden } = wait;
  let result: Comparison = { length: 0 };
  let decider: Locator | undefined;
  // The first selector that matches anything decides.
  for (const locator of (countsHidden ? matchesOf : locatorsOf)(page, target)) {
    result = await locator.evaluateAll(compare, { attributes, properties });
    decider = locator;
    if (result.length) break;
  }
  const { length, mismatch } = result;
  const isCounted = { "==": length === count, ">=": length >= count, "<=": length <= count }[operator];
  const counted = `found ${length}${countsHidden ? "" : " visible"}`;
  const found = isCounted && mismatch ? await describeMismatch(decider!, mismatch) : counted;
  return { holds: isCounted && !mismatch, found };
}

/** Quotes what was found only as far as the app's privacy rules allow. */
async function describeMismatch(locator: Locator, { name, actual }: Mismatch): Promise<string> {
  const elements = await locator.elementHandles();
  const injected = await inPageOf((await elements[0]!.ownerFrame()) ?? locator.page());
  const shown = await injected.evaluate((inPage, asked) => inPage.quote(asked.elements, asked.text), {
    elements,
    text: String(actual),
  });
  if (shown === undefined) return `${name} differs`;
  return `${name} is ${typeof actual === "string" ? JSON.stringify(shown) : shown}`;
}

/** Runs in the page. */
function compare(
  elements: Element[],
  { attributes = {}, properties = {} }: Pick<ElementWait, "attributes" | "properties">,
): Comparison {
  const pending: [name: string, wanted: unknown, actual: unknown][] = elements.flatMap((element) => [
    ...Object.entries(attributes).map(([name, value]): [string, unknown, unknown] => [
      name,
      value,
      element.getAttribute(name),
    ]),
    ["", properties, element],
  ]);
  for (const [name, wanted, actual] of pending) {
    if (wanted && actual && typeof wanted === "object" && typeof actual === "object") {
      for (const [key, value] of Object.entries(wanted))
        pending.push([name ? `${name}.${key}` : key, value, Reflect.get(actual, key)]);
    } else if (wanted !== actual) {
      const plain = typeof actual === "object" && actual ? String(actual) : actual;
      return { length: elements.length, mismatch: { name, actual: plain } };
    }
  }
  return { length: elements.length };
}
