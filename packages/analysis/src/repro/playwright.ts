import { truncate, type Remark, type Session, type SessionInfo } from "@showtell/format";

import { wordingOf, type Wording } from "../report/describe";
import { assignExpectations } from "../verify/assignments";
import type { Expectation } from "../verify/expectation";
import { askedProperties } from "../verify/remarks";
import { toAssertion } from "./assertions";
import type { Check, Expectations } from "./checks";
import { helpersFor } from "./helpers";
import { locate, numbers, pathPattern, quote, requestPattern } from "./literals";
import { planReplay, variablesOf, type ReplayPlan } from "./plan";
import type { SignInSteps } from "./sign-in";
import { recordedStorage } from "./start-state";
import { click, toStatements } from "./statements";
import type { ReplayStep } from "./steps";
import { toTarget } from "./target";
import { BASE_URL_VARIABLE, PROMPT_VARIABLE, type Variable } from "./variables";

const MAX_AWAITED = 5;

/** A Playwright test that goes through the session, and fails while a problem happens or an expectation is not met. */
export function toPlaywright(session: Session, expectations: Expectation[] = []): string {
  const { info } = session;
  const wording = wordingOf(info);
  const plan = planReplay(session);
  const { steps, problems, signIn } = plan;
  const assignments = assignExpectations(session, expectations);

  function writeAssertions(remark?: number): string[] {
    const due = assignments.filter((assignment) => assignment.remark === remark);
    if (!due.length) return [];
    return [
      "// What must be gone may merely not have come yet.",
      "await page.waitForTimeout(1000);",
      ...due.map((assignment) => toAssertion(assignment, session)),
    ];
  }

  function writeWhole(step: ReplayStep): string[] {
    const answers = plan.answersIn(step).map(writeAnswer);
    const isSignedInAlready = signIn && steps.indexOf(step) <= steps.indexOf(signIn.steps.at(-1)!);
    const acting = [
      ...(answers.length ? [`app.answer(${answers.join(", ")});`] : []),
      ...writeStep(
        step,
        plan.expectations.get(step),
        wording,
        assignments.length > 0 || session.remarks.length > 0,
      ),
    ];
    const optional = plan.maySkip(step)
      ? ["await ifPossible(page, async () => {", ...indent(acting), "});"]
      : acting;
    const instead =
      step === signIn?.steps.at(-1) ? ` else await page.goto(${destinationOf(signIn, wording)});` : "";
    return [
      "",
      `await test.step(${quote(plan.titleOf(step))}, async () => {`,
      ...indent(isSignedInAlready ? ["if (hasPassword) {", ...indent(optional), `}${instead}`] : optional),
      ...indent(
        plan
          .remarksAfter(step)
          .flatMap(({ remark, number }) => [...writeRemark(remark), ...writeAssertions(number)]),
      ),
      "});",
    ];
  }

  const body = [
    `test.setTimeout(${60_000 + 5000 * steps.length + 2000 * Math.ceil(info.duration_seconds)});`,
    ...writeStart(session, plan),
    "const app = await watch(page);",
    ...steps.flatMap(writeWhole),
    ...writeAssertions(),
  ];
  const test = [
    `test(${quote(`${info.title || "Session"} (${info.id.slice(0, 6)})`)}, async ({ page }) => {`,
    ...indent(body),
    "});",
  ].join("\n");
  const helpers = helpersFor(test);
  const types = ["ElementHandle", "Locator", "Page", "Request"].filter((type) =>
    new RegExp(`(?::|as) ${type}\\b`).test(helpers),
  );

  return [
    problems.length || assignments.length || test.includes("await expectRestyled(")
      ? "// Recorded with showtell. It fails while a recorded problem still happens, or something expected does not hold."
      : "// Recorded with showtell. No problem was observed, so this shows only that the steps can be taken.",
    'import { existsSync, readFileSync } from "node:fs";',
    'import { homedir } from "node:os";',
    'import { join } from "node:path";',
    `import { expect, test, ${types.map((type) => `type ${type}`).join(", ")} } from "@playwright/test";`,
    "",
    `const baseURL = process.env.${BASE_URL_VARIABLE} ?? ${quote(wording.origin)};`,
    `test.use({ ${["baseURL", ...settingsOf(info), "actionTimeout: 15_000"].join(", ")} });`,
    "",
    test,
    helpers,
    "",
  ].join("\n");
}

function settingsOf({ viewport, environment }: SessionInfo): string[] {
  const settings = environment && {
    locale: environment.locale,
    timezoneId: environment.time_zone,
    colorScheme: environment.color_scheme,
  };
  return [
    `viewport: ${numbers({ width: viewport.width || 1280, height: viewport.height || 720 })}`,
    ...Object.entries(settings ?? {}).map(([name, value]) => `${name}: ${quote(value)}`),
  ];
}

function writeStart(session: Session, { steps, signIn }: ReplayPlan): string[] {
  const fromEnvironment = ({ variable, formerly }: Variable): string =>
    [variable, formerly].flatMap((name) => (name ? `process.env.${name}` : [])).join(" ?? ");
  const values = variablesOf(steps).map((one) =>
    one.standIn
      ? `  ${one.variable}: ${fromEnvironment(one)} ?? ${quote(one.standIn.text)},`
      : `  ${one.variable}: ${fromEnvironment(one)} ?? required(${quote(one.variable)}),`,
  );
  const storage = `JSON.parse(${quote(JSON.stringify(recordedStorage(session)))})`;
  return [
    ...(values.length ? ["const values = {", ...values, "};"] : []),
    ...(signIn ? [`const hasPassword = Boolean(${fromEnvironment(signIn.password)});`] : []),
    `await start(page, baseURL, ${quote(session.info.started_at)}, ${storage}${signIn ? ", !hasPassword" : ""});`,
  ];
}

function destinationOf({ destination = "" }: SignInSteps, { origin }: Wording): string {
  const path = destination.slice(origin.length);
  return destination.startsWith(origin) && /^\/(?![/\\])/.test(path) ? quote(path) : "baseURL";
}

function writeAnswer({ accepted, text }: ReturnType<ReplayPlan["answersIn"]>[number]): string {
  if (!accepted || text === undefined) return String(Boolean(accepted));
  return text === null ? `process.env.${PROMPT_VARIABLE} ?? "Stand-in"` : quote(text);
}

function writeStep(
  step: ReplayStep,
  expected: Expectations | undefined,
  { origin }: Wording,
  mayLeadElsewhere: boolean,
): string[] {
  const { action, navigation, requests } = step;
  const lines = toStatements(action, origin);
  if (expected?.mustRespond && action.kind === "click")
    lines.splice(-1, 1, `await expectResponse(page, element, () => ${click(action)});`);
  // Where a step went wrong, the page that it led to may be the error page.
  if (navigation && !expected?.checks.length) {
    const arrived = `(url) => matches(${quote(pathPattern(navigation))}, url.pathname)`;
    // And where the person objected, to the wrong page.
    lines.push(
      mayLeadElsewhere
        ? `await page.waitForURL(${arrived}, { timeout: 3000 }).catch(() => {});`
        : `await page.waitForURL(${arrived});`,
    );
  }
  lines.push(`await app.settle(${awaitedPatterns(requests).join(", ")});`);
  if (!expected?.checks.length) return lines;

  const assertions = new Map(expected.checks.map(toSign));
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
function toSign(check: Check): [sign: string, message: string] {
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
