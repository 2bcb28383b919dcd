import { dirname } from "node:path";
import { checksOf, standInFor, withLearnt, withoutAnswers, type Inputs } from "@showtell/analysis/kept";
import { bindExpectations, isLook, type Script } from "@showtell/analysis/replay";
import { pathOf } from "@showtell/analysis/values";
import { actionNames, countOtherPixels } from "@showtell/replay";
import { contextOf } from "../runner/browser";
import { withPlaces } from "../verify/baseline";
import type { Outcome } from "../verify/verify";

/** A picture may differ by this share of what the fix changed in it, so that another machine's drawing passes. */
const TOLERATED_SHARE = 0.25;
const MAX_TOLERANCE = 400;

/** The inputs of a sealed test. Where the session could not answer today's code, they have what the server said. */
export async function sealedInputs({ prepared, deciding }: Outcome): Promise<Inputs> {
  const { subject, signIn, isAsset, scrubber } = prepared;
  const { session, plan } = subject;
  const root = prepared.root ?? dirname(prepared.library.dir);
  const { observations, experiment, noisyFields } = deciding;
  const script = withoutExpectations(
    withPlaces(withPlaces(prepared.script, experiment.baseline.observations), observations),
  );
  const events = observations.steps.flatMap((step) => step.events);
  const assets = script.exchanges.filter(({ url }) => isAsset(url));
  const answers = script.exchanges.filter((one) => !assets.includes(one));
  const pointed = session.remarks.flatMap((_, index) =>
    bindExpectations(session, [{ remark: index + 1, has: "?" }])[0]!.isOnElement ? index + 1 : [],
  );

  const pictures: Inputs["pictures"] = {};
  for (const [number, { drawing, picture, frame }] of Object.entries(observations.remarks)) {
    const then = experiment.baseline.observations.remarks[Number(number)];
    const changed = await countOtherPixels(drawing ? then?.drawing : then?.picture, drawing ?? picture);
    const tolerance = Math.min(MAX_TOLERANCE, Math.floor(TOLERATED_SHARE * (changed ?? 0)));
    if (changed) pictures[Number(number)] = { file: (drawing ?? picture)!, frame, tolerance };
  }

  return scrubber.data({
    version: 1,
    source: { session: session.info.id },
    root,
    browser: contextOf(session.info) as Inputs["browser"],
    needsServer: false,
    script: { ...script, exchanges: withLearnt(answers, events) },
    locators: [],
    problems: checksOf(session, plan).filter(({ kind }) => kind !== "restyled"),
    pointed,
    actions: actionNames(root),
    pictures,
    signIn: standInFor(script.storage, signIn),
    assets: [...new Set(assets.map(({ url }) => pathOf(url)))],
    unanswered: [],
    noisyFields,
  });
}

/** The same test, for the real server to answer. */
export function forServer({ signIn, script, ...inputs }: Inputs): Inputs {
  const held = [...signIn!.cookies, ...Object.keys({ ...signIn!.local, ...signIn!.session })];
  const needsSignIn = held.length > 0 || Boolean(script.signIn);
  return { ...inputs, needsServer: true, needsSignIn, script: withoutAnswers(script), unanswered: [] };
}

/** A kept test has its expectations in its spec. */
function withoutExpectations(script: Script): Script {
  const steps = script.steps.map(({ beforeWrite, moments, ...step }) => ({
    ...step,
    moments: moments.flatMap((moment): typeof moments =>
      isLook(moment) ? (moment.remark ? [{ ...moment, boundExpectations: [] }] : []) : [moment],
    ),
  }));
  return { ...script, steps };
}
