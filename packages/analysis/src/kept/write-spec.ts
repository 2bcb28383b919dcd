import { truncate, type Session } from "@showtell/format";
import { isObjection } from "../expectations/bind";
import { quote } from "../export/quote";
import { oneLine } from "../report/captions";
import { isCheck, type Call, type Inputs } from "./kept-test";

interface Spec {
  session: Session;
  inputs: Inputs;
  calls: Call[];
  /** The name of the file of inputs. */
  inputsName: string;
  reset?: string;
}

const MAX_TITLE = 80;

/** What the person complained of, or else what went wrong. */
export function titleOf(session: Session, { problems, script }: Inputs): string {
  const note = session.remarks.find((remark) => isObjection(remark, session)) ?? session.remarks[0];
  const step = problems[0] && script.steps[problems[0].step]!.title.replace(/^\d+\. /, "");
  return truncate(
    oneLine(note?.text ?? (step ? `${step} works` : session.info.title || "Session")),
    MAX_TITLE,
  );
}

export function writeSpec({ session, inputs, calls, inputsName, reset }: Spec): string {
  const { needsServer, needsSignIn = false } = inputs;
  const usesPage = calls.some((call) => !isCheck(call) && call.locator);
  const details = needsServer ? ' { tag: "@server", lock: "server" },' : "";
  const commented = new Set<number>();

  function commentOn(call: Call): string[] {
    if (call.method === "expectNoProblems")
      return [inputs.problems.find(({ step }) => step === call.step)!.message];
    if (!isCheck(call) || !call.remark || commented.has(call.remark)) return [];
    commented.add(call.remark);
    return [`The note: ${truncate(session.remarks[call.remark - 1]!.text, 100)}`];
  }

  return [
    needsServer
      ? `// Kept with showtell. This test needs the real server. Its steps are in ${inputsName}.`
      : `// Kept with showtell. It needs no back end, since ${inputsName} answers the app's requests.`,
    'import { test } from "showtell/playwright";',
    "",
    ...(needsServer ? serverOptions(reset, needsSignIn) : []),
    `test(${quote(titleOf(session, inputs))},${details} async ({ app${usesPage ? ", page" : ""} }) => {`,
    ...calls.flatMap((call) => [
      ...commentOn(call).map((text) => `  // ${oneLine(text).replace(/\p{Cf}/gu, "")}`),
      `  await app.${call.method}(${argumentsOf(call).join(", ")});`,
    ]),
    "});",
    "",
  ].join("\n");
}

function serverOptions(reset: string | undefined, needsSignIn: boolean): string[] {
  return [
    "test.use({",
    "  server: {",
    reset
      ? `    reset: ${quote(reset)},`
      : '    // reset: "a command that puts back the data that the recording began with",',
    ...(needsSignIn
      ? ["    // signIn: async (page) => { /* Sign in here, for a machine that has no kept sign-in. */ },"]
      : []),
    "  },",
    "});",
    "",
  ];
}

function argumentsOf(call: Call): string[] {
  const path = isCheck(call) ? undefined : call.locator;
  const locator = path?.map(([method, ...args]) => `.${method}(${args.map(literal).join(", ")})`).join("");
  return [...(locator ? [`page${locator}`] : []), ...call.args.map(literal)];
}

/** As a person would write it. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (typeof value !== "object" || value === null) return quote(value);
  const keyOf = (key: string): string =>
    key === "__proto__" ? `[${quote(key)}]` : /^[a-z_$][\w$]*$/i.test(key) ? key : quote(key);
  const fields = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : `${keyOf(key)}: ${literal(item)}`,
  );
  return fields.length ? `{ ${fields.join(", ")} }` : "{}";
}
