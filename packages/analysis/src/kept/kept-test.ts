// A kept test is a spec, which a person may edit, and a file of inputs beside it.
import type { Box } from "@showtell/format";
import type { TestCheck } from "../checks/test-checks";
import type { Expectation } from "../expectations/expectation";
import type { Script } from "../script/script";
import type { StandInSignIn } from "./stand-in-sign-in";

export interface Inputs {
  version: 1;
  /** The id of the session that it was kept from, and a hash of the spec as that was written. */
  source: { session: string; spec?: string };
  /** The folder of the app. */
  root: string;
  browser: {
    viewport: { width: number; height: number };
    locale?: string;
    timezoneId?: string;
    colorScheme?: "light" | "dark";
  };
  /** The real server answers, and the script holds no responses. */
  needsServer: boolean;
  needsSignIn?: boolean;
  script: Script;
  /** For each step, the locator by which the spec names its element. */
  locators: (LocatorPath | null)[];
  problems: TestCheck[];
  /** The remarks that are about their own element. */
  pointed: number[];
  /** By a remark's number. `tolerance` is how many pixels may differ. */
  pictures: Record<number, { file: string; frame?: Box; tolerance: number }>;
  signIn?: StandInSignIn;
  /** The names of Next's Server Actions, by the ids that they had in the recording. */
  actions: Record<string, string>;
  /** The paths that the dev server answers from the project's files. */
  assets: string[];
  /** The requests that had no answer when the test was kept, and that it passes without. */
  unanswered: string[];
  noisyFields: Record<string, string[]>;
}

/** A Playwright locator, as the calls that make it. */
export type LocatorPath = [
  method: "getByRole" | "getByLabel" | "getByText" | "getByTestId" | "getByPlaceholder" | "filter",
  ...args: (string | object)[],
][];

/** A line of the spec that checks something. */
export type Check = {
  /** The index of the step that it follows. */
  step: number;
  remark?: number;
  /** It was asked for on the command line, so it is never left out. */
  isGiven?: boolean;
  /** It says less than another that is proposed for the same change. */
  isLoose?: boolean;
} & (
  | { method: "expect"; args: [Expectation] }
  | { method: "expectPicture"; args: [remark: number] }
  | { method: "expectNoProblems"; args: [] }
);

/** A line of the spec that does a step. */
export interface Act {
  step: number;
  method: "open" | "click" | "hover" | "fill" | "press" | "select" | "check" | "step";
  locator?: LocatorPath;
  args: (string | boolean)[];
}

export type Call = Act | Check;

export function isCheck(call: Call): call is Check {
  return call.method.startsWith("expect");
}

export function inputsPathOf(spec: string): string {
  return spec.replace(/(?:\.(?:spec|test))?\.[cm]?[jt]sx?$/, ".inputs.json");
}
