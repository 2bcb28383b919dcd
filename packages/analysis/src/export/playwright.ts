import {
  isFailedRequest,
  truncate,
  type Session,
  type SessionEvent,
  type SessionInfo,
} from "@showtell/format";
import { askedProperties } from "../checks/remark-styles";
import type { RecordedTest, TestCheck } from "../checks/test-checks";
import { isTrigger } from "../checks/triggers";
import { bindExpectations } from "../expectations/bind";
import type { Expectation } from "../expectations/expectation";
import { planReplay, type ReplayPlan } from "../plan/plan";
import { BASE_URL_VARIABLE } from "../plan/variable-names";
import { pathPattern } from "../requests/addresses";
import type { Script } from "../script/script";
import { writeScript } from "../script/write-script";
import { identityOf } from "../timeline/identity";
import { isMishandledRefusal } from "../timeline/problems";
import { quote } from "./quote";

/**
 * A Playwright test that goes through the session, and fails while a problem happens or an expectation is not met.
 * `engine` is the built text of `showtell/playwright`. Without it the test imports that.
 */
export function toPlaywright(session: Session, engine?: string, expectations: Expectation[] = []): string {
  const { info } = session;
  const plan = planReplay(session);
  const boundExpectations = bindExpectations(session, expectations);
  const script = withoutAnswers(writeScript(session, plan, boundExpectations));
  const recording: RecordedTest = { version: 1, script, checks: checksOf(session, plan) };
  const timeout = 60_000 + 5000 * script.steps.length + 2000 * Math.ceil(info.duration_seconds);

  return [
    recording.checks.length || boundExpectations.length
      ? "// Recorded with showtell. It fails while a recorded problem still happens, or something expected does not hold."
      : "// Recorded with showtell. No problem was observed, so this shows only that the steps can be taken.",
    ...(engine ? NODE_IMPORTS : ['import { replay } from "showtell/playwright";']),
    'import { expect, test } from "@playwright/test";',
    "",
    `const baseURL = process.env.${BASE_URL_VARIABLE} ?? ${quote(script.origin)};`,
    `test.use({ ${["baseURL", ...settingsOf(info), "actionTimeout: 15_000"].join(", ")} });`,
    "",
    `test(${quote(`${info.title || "Session"} (${info.id.slice(0, 6)})`)}, async ({ page }) => {`,
    `  test.setTimeout(${timeout});`,
    `  const next = await ${engine ? "engine()." : ""}replay(page, baseURL, recording());`,
    "  const step = (title: string) => test.step(title, async () => expect.soft(await next()).toEqual([]));",
    "",
    ...script.steps.map(({ title }) => `  await step(${quote(title)});`),
    "});",
    "",
    "function recording() {",
    `  return JSON.parse(${quote(JSON.stringify(recording))});`,
    "}",
    ...(engine ? ["", ...carried(engine)] : []),
    "",
  ].join("\n");
}

const MODULES = { fs: "node:fs", os: "node:os", path: "node:path", timers: "node:timers/promises" };
const NODE_IMPORTS = Object.entries(MODULES).map(([name, module]) => `import * as ${name} from "${module}";`);

/** Embeds the engine as a string. Playwright's compiler would add helpers to code, which the page cannot reach. */
function carried(engine: string): string[] {
  const modules = Object.entries(MODULES).map(([name, module]) => `"${module}": ${name}`);
  return [
    "/** `showtell/playwright`, so that this test needs nothing but Playwright. */",
    "function engine() {",
    `  const modules: Record<string, unknown> = { ${modules.join(", ")} };`,
    `  const source = ${quote(engine)};`,
    '  return new Function("require", `${source}; return engine`)((name: string) => modules[name]);',
    "}",
  ];
}

/** A test asks the real server, so it keeps only the times of the recorded answers, and the answers to signing in. */
export function withoutAnswers(script: Script): Script {
  const { steps, signIn } = script;
  const isSigningIn = (at: number): boolean =>
    Boolean(signIn && at >= steps[signIn.first]!.at && at < steps[signIn.last]!.until);
  const exchanges = script.exchanges
    .filter(({ isEarlier }) => !isEarlier)
    .map((one) =>
      one.method === "POST" && isSigningIn(one.askedAt) ? one : { ...one, response: undefined },
    );
  return { ...script, exchanges, connections: undefined };
}

function settingsOf({ viewport, environment }: SessionInfo): string[] {
  const settings = {
    viewport: { width: Number(viewport.width) || 1280, height: Number(viewport.height) || 720 },
    locale: environment?.locale,
    timezoneId: environment?.time_zone,
    colorScheme: environment?.color_scheme,
  };
  return Object.entries(settings).flatMap(([name, value]) => (value ? `${name}: ${quote(value)}` : []));
}

export function checksOf(session: Session, plan: ReplayPlan): TestCheck[] {
  const { steps, stepAt, remarksAfter } = plan;
  const problems = plan.problems.filter((problem) => !isTrigger(problem, session, plan));
  const indexAt = (t: number): number => steps.indexOf(stepAt(t));
  const ofProblems = problems.flatMap(({ kind, episode, evidence }): TestCheck[] => {
    if (kind !== "failure")
      return [{ kind: "dead_click", step: indexAt(episode.t), message: "The click does something" }];
    return evidence
      .filter((event) => !isMishandledRefusal(event, evidence))
      .map((event) => checkOf(event, indexAt(event.t)));
  });
  // A test can only check that a style has changed; `showtell verify` also checks the direction.
  const ofRemarks = steps.flatMap((one, step) =>
    remarksAfter(one).flatMap(({ remark, number }) =>
      remark.elements.flatMap((info, element): TestCheck[] => {
        const asked = askedProperties(remark, info).filter((property) => info.styles[property]);
        const styles = Object.fromEntries(asked.map((property) => [property, info.styles[property]!]));
        const message = truncate(remark.text, 160);
        return asked.length ? [{ kind: "restyled", step, remark: number, element, styles, message }] : [];
      }),
    ),
  );
  return [...ofProblems, ...ofRemarks];
}

function checkOf(event: SessionEvent, step: number): TestCheck {
  if (event.type === "network_request") {
    const request = { step, method: event.method, path: pathPattern(event.url) };
    return isFailedRequest(event)
      ? { ...request, kind: "failed", message: `The request does not fail: ${request.path}` }
      : { ...request, kind: "slow", message: `The request is not slow: ${request.path}` };
  }
  if (event.type === "long_task") return { kind: "freeze", step, message: "The page does not freeze" };
  if (event.type !== "console_error" || event.origin === "console")
    return {
      kind: "logged",
      step,
      identity: identityOf(event),
      message: `The error is not logged: ${identityOf(event)}`,
    };
  return {
    kind: "uncaught",
    step,
    message: `Nothing is thrown. Recorded: ${truncate(event.message.trim().split("\n")[0]!, 160)}`,
  };
}
