// A test is kept only after it has been seen to pass on today's code, and to fail on the recorded code.
import {
  chooseChecks,
  isVolatile,
  proposeChecks,
  toCalls,
  withTokens,
  type Call,
  type Check,
  type Inputs,
} from "@showtell/analysis/kept";
import { type Exchange, type Expectation } from "@showtell/analysis/replay";
import { pathOf } from "@showtell/analysis/values";
import { accountOf, decide, requestName, type Findings } from "@showtell/analysis/verdict";
import { tryCalls, type PlayerSettings, type Tried } from "@showtell/replay";
import { canRunKeptCode } from "../verify/baseline";
import type { Outcome } from "../verify/verify";
import { forServer, sealedInputs } from "./inputs";

export interface Proven {
  inputs: Inputs;
  calls: Call[];
  /** Why the test needs the real server, if it does. */
  serverReason?: string;
  /** The writes that trying it sent to the server. */
  writes?: string[];
}

type Settings = PlayerSettings & { choosesLocators?: boolean };

export async function proveTest(outcome: Outcome, given: Expectation[]): Promise<Proven> {
  const { prepared, deciding, withTab, data } = outcome;
  const { experiment, findings, observations } = deciding;
  const inputs = await sealedInputs(outcome);
  const proposed = proposeChecks(experiment, findings, inputs.problems, given).filter(
    (check) => check.method !== "expectPicture" || inputs.pictures[check.remark!],
  );
  if (!proposed.length)
    throw new Error(checksNothing(findings, deciding.account.writes.length > 0 && !data.canRewind));
  const skipped = observations.steps.flatMap((step, index) => (step.skipped ? index : []));

  function run(test: Inputs, checks: Check[], settings: Settings): Promise<Tried> {
    return withTab(test.browser, (tab) => tryCalls(tab, test, toCalls(test, checks, skipped), settings));
  }
  /** As on a clean checkout: with a stand-in for the sign-in, and no server. */
  const sealed = (onUnanswered: (name: string) => void = () => {}): Settings => ({
    kept: withTokens(inputs.signIn!),
    sealed: { onUnanswered: (call) => onUnanswered(requestName(call)) },
  });
  const onRecordedCode: Settings = canRunKeptCode(prepared)
    ? { ...sealed(), keptCode: prepared.keptCode!.get, emptyPage: prepared.emptyPage, isAsset: () => false }
    : sealed();
  const failingIn = ({ faults }: Tried): Set<Check> => new Set(proposed.filter((check) => faults.get(check)));
  const passingIn = ({ faults }: Tried, among: Check[]): Check[] =>
    among.filter((check) => faults.has(check) && !faults.get(check));
  const faultOf = ({ stoppedBy, faults }: Tried, checks: Check[]): string | undefined =>
    stoppedBy ?? checks.map((check) => faults.get(check)).find(Boolean);
  const required = proposed.filter(({ isGiven }) => isGiven);

  const answeredBy = (exchanges: Exchange[]): Inputs => ({
    ...inputs,
    script: { ...inputs.script, exchanges },
  });
  // A file such as the translations is part of the code, and the session has it as it was.
  const recordedAssets = prepared.script.exchanges.filter(({ url }) => prepared.isAsset(url));
  const [unanswered, assets] = [new Set<string>(), new Set(inputs.assets)];
  const isAsset = (url: string): boolean => prepared.isAsset(url) && Boolean(assets.add(pathOf(url)));
  const [today, then] = await Promise.all([
    run(inputs, proposed, { ...sealed((name) => unanswered.add(name)), isAsset, choosesLocators: true }),
    run(answeredBy([...recordedAssets, ...inputs.script.exchanges]), proposed, onRecordedCode),
  ]);
  const named = { ...inputs, locators: today.locators, assets: [...assets], unanswered: [...unanswered] };

  function proven(test: Inputs, checks: Check[], serverReason?: string): Proven {
    const pictures = checks.flatMap(({ method, remark }) =>
      method === "expectPicture" ? [[remark, test.pictures[remark!]]] : [],
    );
    const kept = { ...test, pictures: Object.fromEntries(pictures) as Inputs["pictures"] };
    return { inputs: kept, calls: toCalls(kept, checks, skipped), serverReason };
  }

  async function proveSealed(): Promise<Proven | string> {
    const [live] = accountOf(today.observations).server;
    const fault = faultOf(today, required) ?? (live && `only the server can answer ${live}`);
    if (fault) return `it does not pass without one (${fault.split("\n")[0]})`;
    const telling = failingIn(then);
    const checks = chooseChecks(passingIn(today, proposed), telling);
    if (!checks.some((check) => telling.has(check))) {
      if (findings.changed.server) return "the bug was there";
      throw new Error(passesOnBaseline(then, canRunKeptCode(prepared)));
    }
    // A locator may match something else for a moment, which the recorded description of its element would not.
    const isSound = !faultOf(await run(named, checks, sealed()), checks);
    return proven(isSound ? named : { ...named, locators: [] }, checks);
  }

  async function proveLive(reason: string): Promise<Proven> {
    const before = await run(answeredBy(prepared.script.exchanges), proposed, {
      ...onRecordedCode,
      kept: prepared.signIn,
    });
    const test = forServer(named);
    // A live server gives other times and ids tomorrow.
    const lasting = proposed.filter((check) => check.isGiven || !isVolatile(JSON.stringify(check.args)));
    await (data.canRewind ? data.rewind() : data.protect());
    const live = await run(test, lasting, { kept: prepared.signIn, liveFrom: -Infinity });
    const fault = faultOf(live, required);
    if (fault) throw new Error(failsLive(reason, fault, data.canRewind));
    const telling = failingIn(before);
    const checks = chooseChecks(passingIn(live, lasting), telling);
    if (checks.some((check) => telling.has(check)))
      return { ...proven(test, checks, reason), writes: accountOf(live.observations).writes };
    const unmet = faultOf(live, [...telling]);
    throw new Error(unmet ? failsLive(reason, unmet, data.canRewind) : passesOnBaseline(before, true));
  }

  const result = await proveSealed();
  return typeof result === "string" ? proveLive(result) : result;
}

function checksNothing(findings: Findings, hasChangedData: boolean): string {
  const reasons = decide(findings).rules.at(-1)!.reasons;
  const advice =
    hasChangedData && findings.approval
      ? "Each replay of this session changes the server's data, so give --reset a command that seeds it."
      : "Say what is right: approve the last run of `showtell verify`, or give --expect.";
  return `Nothing was kept, since the test would check nothing${reasons ? `: ${reasons.join("; ")}` : ""}. ${advice}`;
}

function passesOnBaseline({ stoppedBy }: Tried, hasKeptCode: boolean): string {
  if (!hasKeptCode)
    return "Nothing was kept, since the code with the bug is not known, and the test could not be seen to fail. Run `showtell verify` on that code first.";
  return stoppedBy
    ? `Nothing was kept, since on the recorded code the test did not reach a check that fails. ${stoppedBy}`
    : "Nothing was kept, since the test also passes on the code with the bug. Give an --expect that did not hold there.";
}

function failsLive(reason: string, fault: string, canRewind: boolean): string {
  const advice = canRewind
    ? ""
    : "\nIf the server's data has changed since the recording, give --reset a command that seeds it.";
  return `Nothing was kept. The test needs the real server, since ${reason}, and fails against it:\n${fault}${advice}`;
}
