import type { ElementInfo } from "@showtell/format";
import type { Target } from "../repro/target";

export const INJECTED_GLOBAL = "__showtellRunner";

/** What the runner, in Node, can ask of the script that it put into the page. */
export interface Injected {
  start(choices: { screenshots: boolean; typedValues: boolean }): Promise<void>;
  /** Recorded seconds; undefined while this page is not being recorded. */
  now(): number | undefined;
  /** Milliseconds since the document last changed. */
  quietFor(): number;
  find(target: Target, lenient: boolean): { element?: unknown; by?: string; why?: string };
  describe(element: unknown): ElementInfo;
  /** The session's files, in base64. */
  stop(): Promise<Record<string, string>>;
}
