import type { RemarkCheck } from "@showtell/analysis/verdict";
import type { Remark } from "@showtell/format";

/** Immutable: a new object on every change. */
export interface ReplayPosition {
  /** From 0, and -1 while nothing is shown. */
  index: number;
  /** Steps and remarks together; 0 until the code has loaded. */
  count: number;
  playing: boolean;
  /** `missing` says that none of its elements is on this page. */
  current: { kind: "step" | "remark"; t: number; text: string; missing: boolean } | null;
}

/** None of these throws or rejects: faults go to the recorder's `onError`. */
export interface Replay {
  play(): Promise<void>;
  pause(): Promise<void>;
  next(): Promise<void>;
  previous(): Promise<void>;
  goTo(index: number): Promise<void>;
  getSnapshot(): ReplayPosition;
  subscribe(listener: () => void): () => void;
  /** Takes the highlight off the page, for good. */
  destroy(): void;
}

export interface VerifiedRemark extends RemarkCheck {
  remark: Remark;
}

export interface Verification {
  remarks: VerifiedRemark[];
}
