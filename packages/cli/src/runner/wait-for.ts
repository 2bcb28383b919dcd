import { setTimeout as sleep } from "node:timers/promises";
import type { ElementWait } from "@showtell/analysis/verify/recorder-steps";
import type { Page } from "playwright-core";
import { locatorsOf, matchesOf } from "./written";

const PATIENCE_MS = 10_000;
const POLL_MS = 100;
const OPERATORS = { "==": "exactly", ">=": "at least", "<=": "at most" };

/** Chrome Recorder's `waitForElement`. Throws, with what it found, if the page does not come to agree. */
export async function waitForElement(page: Page, wait: ElementWait, patience = PATIENCE_MS): Promise<void> {
  const deadline = Date.now() + (wait.timeout ?? patience);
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
  let result: { length: number; mismatch?: string } = { length: 0 };
  // The first selector that matches anything decides.
  for (const locator of (countsHidden ? matchesOf : locatorsOf)(page, target)) {
    result = await locator.evaluateAll(compare, { attributes, properties });
    if (result.length) break;
  }
  const { length, mismatch } = result;
  const isCounted = { "==": length === count, ">=": length >= count, "<=": length <= count }[operator];
  const counted = `found ${length}${countsHidden ? "" : " visible"}`;
  return { holds: isCounted && !mismatch, found: (isCounted && mismatch) || counted };
}

/** Runs in the page. */
function compare(
  elements: Element[],
  { attributes = {}, properties = {} }: Pick<ElementWait, "attributes" | "properties">,
): { length: number; mismatch?: string } {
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
      // A field may hold a password, and a region may be private.
      const isPrivate = elements.some(
        (element) =>
          element.closest('[type="password" i],[data-private]') ?? element.querySelector("[data-private]"),
      );
      const shown = typeof actual === "string" ? JSON.stringify(actual.slice(0, 100)) : String(actual);
      return { length: elements.length, mismatch: `${name} ${isPrivate ? "differs" : `is ${shown}`}` };
    }
  }
  return { length: elements.length };
}
