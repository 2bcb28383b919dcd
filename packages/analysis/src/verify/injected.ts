import type { ElementInfo, Region, Snapshot } from "@showtell/format";
import type { Target } from "../repro/target";

export const INJECTED_GLOBAL = "__showtellRunner";

/**
 * `named` wants the recorded name, since a page that is still loading could fool anything else. `act` also takes an
 * element that was renamed in its place, and `look` even a row's button that now says something else.
 */
export type Strictness = "named" | "act" | "look";

/** What a replay's own session keeps. */
export interface ReplayChoices {
  screenshots: boolean;
  typedValues: boolean;
  /** Every body, to compare with the recorded ones. */
  bodies?: boolean;
}

/** What the runner, in Node, can ask of the script that it put into the page. */
export interface Injected {
  start(choices: ReplayChoices): Promise<void>;
  /** Recorded seconds; undefined while this page is not being recorded. */
  now(): number | undefined;
  /** What no picture may show, by the app's rules too. */
  privateSelector(): string;
  /** Redacted. */
  title(): string;
  /** Text that was read from these elements, redacted. Undefined if any of them is or holds something private. */
  quote(elements: unknown[], text: string): string | undefined;
  /** Milliseconds since the document last changed. */
  quietFor(): number;
  find(target: Target, strictness: Strictness): { element?: unknown; why?: string };
  describe(element: unknown): ElementInfo;
  /** The page, with those of a remark's elements that are on it. Of one that is not, the regions that still are. */
  look(
    targets: Target[],
    recorded: Pick<Region, "kind" | "selector">[],
  ): { snapshot: Snapshot; strays: Region[] };
  read(elements: unknown[]): Region[];
  /** Redacted copies of the variables in these scopes, which are innermost first. */
  readLocals(scopes: object[]): Record<string, unknown>;
  /** The session's files, in base64. */
  stop(): Promise<Record<string, string>>;
}
