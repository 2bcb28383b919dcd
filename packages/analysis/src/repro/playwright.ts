import { truncate, type Remark, type Session } from "@showtell/format";

import { wordingOf, type Wording } from "../report/describe";
import { askedProperties } from "../verify/remarks";
import { type Check, type Expectations } from "./checks";
import { helpersFor } from "./helpers";
import { locate, numbers, pathPattern, quote, requestPattern } from "./literals";
import { planReplay, variablesOf } from "./plan";
import { click, toStatements } from "./statements";
import type { ReplayStep } from "./steps";
import { toTarget } from "./target";
import { BASE_URL_VARIABLE } from "./variables";

const MAX_AWAITED = 5;

/** A Playwright test that goes through the session, and fails while any of its problems still happens. */
export function toPlaywright(session: Session): string {
  const { info } = session;
  const wording = wordingOf(info);
  const { steps, problems, expectations, titleOf, remarksAfter } = planReplay(session);
  const variables = variablesOf(steps);

  const body = [
    `test.setTimeout(${60_000 + 5000 * steps.length + 2000 * Math.ceil(info.duration_seconds)});`,
    ...(variables.length ? [`const values = required(${variables.map(quote).join(", ")});`] : []),
    "const app = await watch(page);",
    ...steps.flatMap((step) => [
      "",
      `await test.step(${quote(titleOf(step))}, async () => {`,
      ...indent(writeStep(step, expectations.get(step), wording)),
      ...indent(remarksAfter(step).flatMap(({ remark }) => writeRemark(remark))),
      "});",
    ]),
  ];
  const test = [
    `test(${quote(`${info.title || "Session"} (${info.id.slice(0, 6)})`)}, async ({ page }) => {`,
    ...indent(body),
    "});",
  ].join("\n");
  const helpers = helpersFor(test);
  const types = ["Locator", "Page", "Request"].filter((type) => helpers.includes(`: ${type}`));

  return [
    problems.length || test.includes("await expectRestyled(")
      ? "// Recorded with showtell. It fails while any of the recorded problems still happens."
      : "// Recorded with showtell. No problem was observed, so this shows only that the steps can be taken.",
    `import { expect, test, ${types.map((type) => `type ${type}`).join(", ")} } from "@playwright/test";`,
    "",
    `const baseURL = process.env.${BASE_URL_VARIABLE} ?? ${quote(wording.origin)};`,
    `test.use({ baseURL, viewport: ${numbers({ width: info.viewport.width || 1280, height: info.viewport.height || 720 })}, actionTimeout: 15_000 });`,
    "",
    test,
    helpers,
    "",
  ].join("\n");
}

function writeStep(step: ReplayStep, expected: Expectations | undefined, { origin }: Wording): string[] {
  const { action, navigation, requests } = step;
  const lines = toStatements(action, origin);
  if (expected?.mustRespond && action.kind === "click")
    lines.splice(-1, 1, `await expectResponse(page, element, () => ${click(action)});`);
  // Where a step went wrong, the page that it led to may be the error page.
  if (navigation && !expected?.checks.length)
    lines.push(`await page.waitForURL((url) => matches(${quote(pathPattern(navigation))}, url.pathname));`);
  lines.push(`await app.settle(${awaitedPatterns(requests).join(", ")});`);
  if (!expected?.checks.length) return lines;

  const assertions = new Map(expected.checks.map(toAssertion));
  const patience = 1000 + 100 * Math.ceil(15 * expected.seconds);
  return [
    ...lines,
    ...expected.refusals.map(
      (request) =>
        `// ${requestPattern(request)} may still be refused with ${Number(request.status)}, but the page must cope.`,
    ),
    `await app.observe(${patience}, ${[...assertions.keys()].map((sign) => `() => ${sign}`).join(", ")});`,
    ...[...assertions].map(([sign, message]) => `expect.soft(${sign}, ${quote(message)}).toEqual([]);`),
  ];
}

function awaitedPatterns(requests: ReplayStep["requests"]): string[] {
  const patterns = new Set<string>();
  for (const request of requests) if (patterns.add(requestPattern(request)).size === MAX_AWAITED) break;
  return [...patterns];
}

/** That a style has changed is all that a test can ask; `showtell verify` also says which way. */
function writeRemark(remark: Remark): string[] {
  return remark.elements.flatMap((element) => {
    const properties = askedProperties(remark, element).filter((property) => element.styles[property]);
    const recorded = properties.map((property) => `${quote(property)}: ${quote(element.styles[property]!)}`);
    return recorded.length
      ? `await expectRestyled(${locate(toTarget(element))}, ${quote(truncate(remark.text, 160))}, { ${recorded.join(", ")} });`
      : [];
  });
}

/** An expression that lists the occurrences, and what to say if there are any. */
function toAssertion(check: Check): [sign: string, message: string] {
  const firstLine = (message: string): string => truncate(message.trim().split("\n")[0]!, 160);
  switch (check.kind) {
    case "uncaught":
      // Any at all: browsers word one error differently, and a fix must not swap it for another.
      return ["app.uncaught()", `Nothing is thrown. Recorded: ${firstLine(check.message)}`];
    case "logged":
      return [`app.logged(${quote(firstLine(check.message))})`, "The error is not logged"];
    case "failed":
      return [`app.failed(${requestPattern(check)})`, "The request does not fail"];
    case "slow":
      return [`app.slow(${requestPattern(check)})`, "The request is not slow"];
    case "freeze":
      return ["app.freezes()", "The page does not freeze"];
  }
}

function indent(statements: string[]): string[] {
  return statements.flatMap((statement) => statement.split("\n")).map((line) => line && `  ${line}`);
}
